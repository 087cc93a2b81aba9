package org.tarn.formats.internal.text;

import java.io.IOException;
import java.util.Arrays;

/** The fields of the current line, which white space separates. Double quotes join words. */
public final class Fields {
  private final Line line;
  private int[] bounds = new int[32];
  private int count;

  /** Creates the view of a reader's line. */
  public Fields(Line line) {
    this.line = line;
  }

  /** Finds the fields of the line as it is now, and returns their number. */
  public int split() {
    count = 0;
    int length = line.length();
    for (int at = 0; at < length; at++) {
      if (line.at(at) > ' ') {
        int close = line.at(at) == '"' ? closingQuote(at) : -1;
        int from = close < 0 ? at : at + 1;
        at = Math.max(at, close);
        while (close < 0 && line.at(at) > ' ') {
          at++;
        }
        add(from, at);
      }
    }
    return count;
  }

  /** Splits the line, which must have this many fields; an error calls it "what". */
  public void split(int expected, String what) throws IOException {
    if (split() != expected) {
      throw line.unexpected(0, line.length(), expected + " fields in " + what);
    }
  }

  /** Returns the column where a field starts. */
  public int from(int field) {
    return bounds[2 * field];
  }

  /** Returns the column after a field. */
  public int to(int field) {
    return bounds[2 * field + 1];
  }

  /** Returns a field's text. */
  public String word(int field) {
    return line.word(from(field), to(field));
  }

  /** Returns whether a field is a number. */
  public boolean isDecimal(int field) {
    return line.isDecimal(from(field), to(field));
  }

  /** Returns a field's finite number; an error calls it "what". */
  public double finite(int field, String what) throws IOException {
    double value = line.decimal(from(field), to(field), what);
    if (!Double.isFinite(value)) {
      throw line.unexpected(from(field), to(field), "a finite number for " + what);
    }
    return value;
  }

  /** Returns a field's whole number; an error calls it "what". */
  public long integer(int field, String what) throws IOException {
    return line.integer(from(field), to(field), what);
  }

  private int closingQuote(int open) {
    for (int at = open + 1; at < line.length(); at++) {
      if (line.at(at) == '"') {
        return line.at(at + 1) <= ' ' ? at : -1;
      }
    }
    return -1;
  }

  private void add(int from, int to) {
    if (2 * count == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * count);
    }
    bounds[2 * count] = from;
    bounds[2 * count + 1] = to;
    count++;
  }
}
