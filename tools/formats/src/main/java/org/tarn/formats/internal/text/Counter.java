package org.tarn.formats.internal.text;

import java.io.IOException;
import java.util.Locale;

/**
 * Reads atom or residue numbers from columns that are too narrow for a large system. Past the last
 * decimal, programs wrap round, go on in hexadecimal or hybrid-36, or print stars.
 */
public final class Counter {
  private final int width;
  private final String what;
  private final long decimalEnd;
  private long last;

  /** Creates the counter of a field; an error calls it "what". */
  public Counter(int width, String what) {
    this.width = width;
    this.what = what;
    decimalEnd = power(10, width);
  }

  /** Returns a number in hybrid-36, wrapped round where even that runs out. */
  public static String hybrid36(long number, int width) {
    long decimalEnd = power(10, width);
    if (number < decimalEnd) {
      return Long.toString(number);
    }
    long letters = 26 * power(36, width - 1);
    long beyond = (number - decimalEnd) % (2 * letters);
    String digits = Long.toString(beyond % letters + 10 * power(36, width - 1), 36);
    return beyond < letters ? digits.toUpperCase(Locale.ROOT) : digits;
  }

  /** Starts a frame. */
  public void reset() {
    last = 0;
  }

  /** Passes a record that may use up a number. */
  public void skip(Line line, int from) throws IOException {
    if (spells(line, from, last + 1)) {
      last++;
    }
  }

  /** Returns the number in the field that starts at a column. */
  public long read(Line line, int from) throws IOException {
    int to = from + width;
    boolean decimal = line.isInteger(from, to);
    if (last >= decimalEnd - 1) {
      if (spells(line, from, last)) {
        return last;
      }
      if (spells(line, from, last + 1)) {
        return ++last;
      }
    }
    if (decimal) {
      last = line.integer(from, to, what);
    } else if (line.at(from) >= 'A' && digits(line, from, 36) >= 0) {
      last = fromHybrid36(line, from);
    } else if (line.at(from) == '*' || digits(line, from, 16) >= 0) {
      last++;
    } else if (!line.isBlank(from, to)) {
      throw line.unexpected(from, to, "a whole number for " + what);
    }
    return last;
  }

  private boolean spells(Line line, int from, long number) throws IOException {
    long hexadecimal = digits(line, from, 16);
    // OpenMM goes on from 9999 to A000 in hexadecimal.
    long shifted = (number - decimalEnd + 10 * (1L << (4 * width - 4))) % (1L << (4 * width));
    return (line.isInteger(from, from + width)
            && line.integer(from, from + width, what) == number % decimalEnd)
        || (number >= decimalEnd && (hexadecimal == number || hexadecimal == shifted));
  }

  private long fromHybrid36(Line line, int from) {
    long lead = line.at(from) >= 'a' ? 16 : -10;
    return digits(line, from, 36) + lead * power(36, width - 1) + decimalEnd;
  }

  private long digits(Line line, int from, int radix) {
    long value = 0;
    for (int at = from; at < from + width; at++) {
      int digit = Character.digit(line.at(at), radix);
      if (digit < 0) {
        return -1;
      }
      value = value * radix + digit;
    }
    return value;
  }

  private static long power(int base, int exponent) {
    return exponent == 0 ? 1 : base * power(base, exponent - 1);
  }
}
