package org.tarn.formats.internal.text;

import java.io.EOFException;
import org.tarn.formats.internal.ReadContext;

/**
 * Tells a file that only lacks its last line end from one that was cut inside its last field, by
 * comparing that field with the earlier ones of its column.
 */
public final class LastField {
  /** Fewer fields than this may share a layout by chance. */
  private static final int CONVINCING_COUNT = 3;

  private final ReadContext context;
  private final Line line;
  private long count;
  private boolean fixed = true;
  private int fixedTail;
  private int mostDigits;
  private boolean sawExponent;
  private boolean sawUnits;

  // The shape of the field that was measured last.
  private int tail;
  private int digits;
  private int exponentDigits;
  private boolean units;

  /** Starts with an empty column. */
  public LastField(ReadContext context, Line line) {
    this.context = context;
    this.line = line;
  }

  /** Takes the next field of the column, and throws if the file seems to be cut inside it. */
  public void accept(int from, int to) throws EOFException {
    measure(from, to);
    if (!line.isTerminated() && to == line.length()) {
      judge(line.word(from, to));
    }
    fixed &= tail > 0 && (count == 0 || tail == fixedTail);
    fixedTail = tail;
    mostDigits = Math.max(mostDigits, digits);
    sawExponent |= exponentDigits >= 0;
    sawUnits |= units;
    count++;
  }

  private void judge(String field) throws EOFException {
    boolean hasLayout = fixed && count > 0;
    boolean lostExponent = exponentDigits == 1 || (units && sawExponent && !sawUnits);
    boolean isShort = hasLayout ? tail < fixedTail : digits < mostDigits || lostExponent;
    boolean certain = hasLayout && count >= CONVINCING_COUNT;
    String place = "line " + line.number() + " has no line end";
    // A single frame is more often typed by hand than cut, and dropping it would leave nothing.
    if (isShort && (certain || context.frame() > 0)) {
      String doubt = place + " and '" + field + "' looks cut short; if it is whole, add a line end";
      context.warn(doubt);
      throw new EOFException(doubt);
    }
    if (isShort || !hasLayout) {
      context.warn(place + "; '" + field + "' is taken as whole, but may have been cut short");
    }
  }

  /** Digits are the significant ones of a number, or all the characters of a word. */
  private void measure(int from, int to) {
    int first = line.at(from) == '-' || line.at(from) == '+' ? from + 1 : from;
    tail = 0;
    digits = 0;
    exponentDigits = -1;
    units = false;
    if (line.at(first) > '9') {
      digits = to - from;
      return;
    }
    for (int at = first; at < to; at++) {
      int c = line.at(at);
      if (c == '.') {
        tail = to - at;
      } else if (c > '9') {
        exponentDigits = 0;
      } else if (c >= '0' && exponentDigits >= 0) {
        exponentDigits++;
      } else if (c > '0' || (c == '0' && digits > 0)) {
        digits++;
      }
    }
    units = exponentDigits < 0 && line.at(first) > '0';
    if (tail == 0 && digits == 0) {
      digits = 1;
    }
  }
}
