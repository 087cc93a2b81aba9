package org.tarn.standard.molecular.kernels;

/**
 * Joins real predictions and integer residuals. A residual is mirrored when the prediction was
 * rounded up, so its distribution always leans towards +1. That recovers most of what the
 * prediction's fraction tells without a change of table.
 */
public final class Rounding {
  private static final int BIAS = 1 << 20;

  private Rounding() {}

  /** Returns the prediction in eighths of a grid step, rounded down. */
  public static int eighths(float prediction) {
    return (int) (prediction * 8f + BIAS) - BIAS;
  }

  static int value(int eighths, int residual) {
    int mirror = mirror(eighths);
    return ((eighths + 4) >> 3) + ((residual ^ mirror) - mirror);
  }

  public static int residual(int eighths, int value) {
    int mirror = mirror(eighths);
    return ((value - ((eighths + 4) >> 3)) ^ mirror) - mirror;
  }

  /** Returns how many whole eighths, 0 to 3, lie between the prediction and the nearest integer. */
  public static int phase(int eighths) {
    return (eighths ^ mirror(eighths)) & 3;
  }

  private static int mirror(int eighths) {
    return (eighths << 29) >> 31;
  }
}
