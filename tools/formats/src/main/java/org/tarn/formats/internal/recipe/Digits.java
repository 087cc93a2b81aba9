package org.tarn.formats.internal.recipe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * The decimal digits of a double, rounded as C's printf does: from its exact value, with ties to
 * even. Machine arithmetic is used only where its error cannot change a digit.
 */
final class Digits {
  private static final int TABLE_REACH = 44;
  private static final int EXACT_POWERS = 22;
  private static final double[] POWERS = new double[2 * TABLE_REACH + 1];

  static {
    Arrays.setAll(POWERS, i -> Double.parseDouble("1e" + (i - TABLE_REACH)));
  }

  /** The digits are the last {@link #count} of these. The largest double has 309. */
  final byte[] bytes = new byte[320 + Spelling.MOST_DIGITS];

  int count;

  /** After {@link #significant}, the power of ten of the first digit. */
  int exponent;

  /** Takes a whole number as unsigned. */
  void whole(long number) {
    int at = bytes.length;
    long rest = number;
    if (rest < 0) {
      bytes[--at] = (byte) ('0' + Long.remainderUnsigned(rest, 10));
      rest = Long.divideUnsigned(rest, 10);
    }
    for (; rest > Integer.MAX_VALUE; rest /= 10) {
      bytes[--at] = (byte) ('0' + rest % 10);
    }
    long small = rest;
    do {
      long tens = (small * 0xCCCCCCCDL) >>> 35;
      bytes[--at] = (byte) ('0' + small - 10 * tens);
      small = tens;
    } while (small > 0);
    count = bytes.length - at;
  }

  /** Takes the digits of a magnitude times 10^decimals, rounded to a whole number. */
  void fixed(double magnitude, int decimals) {
    long rounded = scaled(magnitude, decimals);
    if (rounded >= 0) {
      whole(rounded);
    } else {
      take(new BigDecimal(magnitude).setScale(decimals, RoundingMode.HALF_EVEN));
    }
  }

  /** Takes so many significant digits of a magnitude. */
  void significant(double magnitude, int precision) {
    if (magnitude == 0) {
      exponent = 0;
      count = precision;
      Arrays.fill(bytes, bytes.length - count, bytes.length, (byte) '0');
      return;
    }
    if (magnitude > 1e-40 && magnitude < 1e40) {
      exponent = (Math.getExponent(magnitude) * 78_913) >> 18; // Times log10(2).
      exponent += magnitude >= power(exponent + 1) ? 1 : 0;
      // The double nearest to a power of ten may lie below it.
      boolean certain = precision <= 15 || magnitude != power(exponent);
      long rounded = certain ? scaled(magnitude, precision - 1 - exponent) : -1;
      if (rounded >= 0) {
        whole(rounded);
        if (count > precision) {
          exponent++;
          whole(rounded / 10);
        }
        return;
      }
    }
    BigDecimal rounded =
        new BigDecimal(magnitude).round(new MathContext(precision, RoundingMode.HALF_EVEN));
    exponent = rounded.precision() - rounded.scale() - 1;
    take(rounded.setScale(precision - 1 - exponent, RoundingMode.UNNECESSARY));
  }

  /** Takes the first of 15, 16 and 17 significant digits that read back as the magnitude. */
  void shortest(double magnitude) {
    for (int precision = 15; ; precision++) {
      significant(magnitude, precision);
      if (precision == 17 || value() == magnitude) {
        return;
      }
    }
  }

  private double value() {
    long number = 0;
    for (int at = bytes.length - count; at < bytes.length; at++) {
      number = 10 * number + (bytes[at] - '0');
    }
    int decimals = count - 1 - exponent;
    return number < 1L << 53 && decimals >= 0 && decimals <= EXACT_POWERS
        ? (double) number / power(decimals)
        : Double.parseDouble(number + "e" + -decimals);
  }

  /** Returns the rounded product, or -1 if it is too long or too near a tie to be sure of. */
  private static long scaled(double magnitude, int decimals) {
    if (Math.abs(decimals) > TABLE_REACH) {
      return -1;
    }
    double product = magnitude * power(decimals);
    if (product < 1e13) {
      double nearest = Math.rint(product);
      return Math.abs(product - nearest) < 0.49 ? (long) nearest : -1;
    }
    if (product > 9e18 || decimals < 0 || decimals > EXACT_POWERS) {
      return -1;
    }
    double whole = Math.rint(product);
    double rest = (product - whole) + Math.fma(magnitude, power(decimals), -product);
    double nearest = Math.rint(rest);
    return Math.abs(rest - nearest) < 0.4999 ? (long) whole + (long) nearest : -1;
  }

  private void take(BigDecimal number) {
    byte[] text = number.unscaledValue().toString().getBytes(ISO_8859_1);
    count = text.length;
    System.arraycopy(text, 0, bytes, bytes.length - count, count);
  }

  private static double power(int exponent) {
    return POWERS[TABLE_REACH + exponent];
  }
}
