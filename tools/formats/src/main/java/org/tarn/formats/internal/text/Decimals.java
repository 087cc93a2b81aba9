package org.tarn.formats.internal.text;

import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/** Powers of ten, and how many decimals numbers need. */
public final class Decimals {
  /** The highest power of ten that a double holds exactly. */
  static final int MAX = 22;

  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> power * 10).limit(MAX + 1).toArray();

  private Decimals() {}

  static double power(int exponent) {
    return POWERS[exponent];
  }

  /** Returns the exponent of a power of ten, allowing for the rounding of unit factors. */
  static OptionalInt exponentOf(double value) {
    double exponent = Math.log10(value);
    return Math.abs(exponent - Math.rint(exponent)) < 1e-12
        ? OptionalInt.of((int) Math.rint(exponent))
        : OptionalInt.empty();
  }

  /** Returns the fewest decimals, up to a limit, that give every value exactly; else -1. */
  public static int needed(double[] values, int limit) {
    int decimals = 0;
    for (double value : values) {
      while (Math.rint(value * POWERS[decimals]) / POWERS[decimals] != value) {
        if (++decimals > limit) {
          return -1;
        }
      }
    }
    return decimals;
  }

  /** Writes the values as multiples of 10^-decimals, if 32 bits hold every one exactly. */
  static boolean toPoints(double[] values, int decimals, int[] points) {
    double resolution = POWERS[decimals];
    for (int i = 0; i < values.length; i++) {
      points[i] = (int) Math.rint(values[i] * resolution);
      if (points[i] / resolution != values[i]) {
        return false;
      }
    }
    return true;
  }
}
