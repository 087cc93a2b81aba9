package org.tarn.standard.floatpredict;

import java.util.Arrays;

/** Predicts a frame as the last one plus a weighted sum of the steps that led to it. */
final class HistoryModel {
  static final int MAX_ORDER = 16;

  private final FloatFormat format;

  /** Row t weighs t steps, the latest first. Frames early in a tile use the short rows. */
  private final float[][] weights;

  private final double[][] steps;
  private final double[] last;
  private final double[] sums;
  private int frames;

  HistoryModel(FloatFormat format, float[][] weights, int columns) {
    this.format = format;
    this.weights = weights;
    steps = new double[Math.max(0, weights.length - 1)][columns];
    last = new double[columns];
    sums = new double[columns];
  }

  /** Takes in the bits of a frame and replaces them with the prediction of the next. */
  void advance(long[] bits) {
    if (steps.length == 0) {
      return;
    }
    double[] latest = steps[steps.length - 1];
    System.arraycopy(steps, 0, steps, 1, steps.length - 1);
    steps[0] = latest;
    for (int i = 0; i < bits.length; i++) {
      double value = format.toDouble(bits[i]);
      latest[i] = value - last[i];
      last[i] = value;
    }
    float[] row = weights[Math.min(frames++, steps.length)];
    if (row.length == 0) {
      return;
    }
    Arrays.fill(sums, 0);
    for (int j = 0; j < row.length; j++) {
      accumulate(sums, row[j], steps[j]);
    }
    for (int i = 0; i < bits.length; i++) {
      double predicted = last[i] + sums[i];
      // The bits of a computed NaN differ between processors, so they are never used.
      if (!Double.isNaN(predicted)) {
        bits[i] = format.round(predicted);
      }
    }
  }

  private static void accumulate(double[] sums, double weight, double[] step) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * step[i];
    }
  }
}
