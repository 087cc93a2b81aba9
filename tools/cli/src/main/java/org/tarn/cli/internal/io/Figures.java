package org.tarn.cli.internal.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers for people to read, the same in every locale. */
public final class Figures {
  private static final String[] SIZES = {"kB", "MB", "GB", "TB", "PB", "EB"};
  private static final MathContext FLOAT_DIGITS = new MathContext(7);

  private Figures() {}

  /** Returns a size such as {@code 543.4 kB}. */
  public static String bytes(long count) {
    if (count < 1000) {
      return count + " B";
    }
    int unit = 0;
    double size = count / 1000.0;
    while (size >= 999.95) {
      size /= 1000;
      unit++;
    }
    return fixed(size, 1) + " " + SIZES[unit];
  }

  /** Returns a count with its noun, such as {@code 1 frame} or {@code 20 frames}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns a number with so many decimals. */
  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** Returns a number with up to seven digits, and no exponent unless it is extreme. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(FLOAT_DIGITS).stripTrailingZeros();
    return Math.abs(rounded.scale()) <= 15 ? rounded.toPlainString() : rounded.toString();
  }
}
