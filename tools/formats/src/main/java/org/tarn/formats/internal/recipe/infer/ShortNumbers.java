package org.tarn.formats.internal.recipe.infer;

import java.util.stream.IntStream;
import org.tarn.formats.internal.recipe.Spelling;

/**
 * Finds out that a spelling gives a number in the file by reading that number, which is quicker
 * than spelling it. This is sound for at most 15 digits: the double nearest to such a decimal
 * rounds back to it, so only the decimal's shape is left to check.
 */
final class ShortNumbers {
  private static final int MOST_DIGITS = 15;
  private static final double[] POWERS =
      IntStream.rangeClosed(0, MOST_DIGITS).mapToDouble(n -> Math.pow(10, n)).toArray();

  private ShortNumbers() {}

  /**
   * Returns the end of a value that stands at a place, before a blank or the line's end. A zero may
   * have a minus sign. Returns -1 if the value is not there, and also where this cannot tell.
   */
  static int end(byte[] bytes, int from, int to, double value, Spelling spelling) {
    boolean negative = bytes[from] == '-';
    int first = negative ? from + 1 : from;
    int at = first;
    long digits = 0;
    for (; at < to && Numeral.isDigit(bytes[at]); at++) {
      digits = 10 * digits + (bytes[at] - '0');
    }
    int whole = at - first;
    int decimals = 0;
    if (at < to && bytes[at] == '.') {
      for (at++; at < to && Numeral.isDigit(bytes[at]); at++) {
        digits = 10 * digits + (bytes[at] - '0');
      }
      decimals = at - first - whole - 1;
      if (decimals == 0) {
        return -1;
      }
    }
    if (whole == 0
        || whole + decimals > MOST_DIGITS
        || ((whole > 1 || spelling.bare()) && bytes[first] == '0')
        || (at < to && bytes[at] != ' ' && bytes[at] != '\t')
        || spelling.plus()
        || (spelling.pointZero() && decimals == 0)
        || (double) digits / POWERS[decimals] != (negative ? -value : value)) {
      return -1;
    }
    int count = spelling.digits();
    boolean isTrimmed = decimals == 0 || bytes[at - 1] != '0';
    boolean fits =
        switch (spelling.notation()) {
          case FIXED -> decimals == count;
          case TRIMMED -> isTrimmed && decimals <= count && whole + count <= MOST_DIGITS;
          case GENERAL ->
              isTrimmed
                  && count <= MOST_DIGITS
                  && (double) digits < POWERS[count]
                  && (decimals < 4 || (double) digits >= POWERS[decimals - 4]);
          default -> false;
        };
    return fits ? at : -1;
  }
}
