package org.tarn.standard.molecularfloat.map;

import java.util.stream.DoubleStream;

/** The powers of ten that a double holds exactly. */
public final class Tens {
  public static final int MOST = 22;

  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(MOST + 1).toArray();

  private Tens() {}

  public static double of(int exponent) {
    return POWERS[exponent];
  }

  /** Returns the exponent of a size's leading digit. */
  public static int exponent(double size) {
    return (int) Math.floor(StrictMath.log10(size));
  }

  /** Multiplies by a power of ten, from -22 to 22, with one rounding. */
  public static double times(double number, int exponent) {
    return exponent > 0 ? number * POWERS[exponent] : number / POWERS[-exponent];
  }
}
