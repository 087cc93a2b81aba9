package org.tarn.standard.molecular.fitting;

import java.util.Arrays;

/** The sums of products from which filters over past offsets are fitted. */
final class Correlations {
  /** By frame, the series that have no jump. */
  private final double[][] frames;

  /**
   * Takes the offsets by frame, and leaves out each series with one so large that it would decide a
   * fit.
   */
  Correlations(int[][] offsets) {
    long[] largest = new long[offsets[0].length];
    for (int[] row : offsets) {
      for (int i = 0; i < row.length; i++) {
        largest[i] = Math.max(largest[i], Math.abs((long) row[i]));
      }
    }
    long[] sorted = largest.clone();
    Arrays.sort(sorted);
    long limit = 8 * sorted[sorted.length * 7 / 8] + 16;
    int[] kept = new int[largest.length];
    int count = 0;
    for (int i = 0; i < largest.length; i++) {
      if (largest[i] <= limit) {
        kept[count++] = i;
      }
    }
    frames = new double[offsets.length][];
    for (int frame = 0; frame < frames.length; frame++) {
      frames[frame] = picked(offsets[frame], kept, count);
    }
  }

  private static double[] picked(int[] row, int[] kept, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = row[kept[i]];
    }
    return values;
  }

  /** Returns the fit of each offset to so many before it, newest first. */
  LeastSquares filters(int order) {
    LeastSquares filters = new LeastSquares(order);
    filters.setRows((frames.length - order) * frames[0].length);
    double[] products = new double[frames.length];
    // Two frames have the same product under every pair of taps that are as far apart.
    for (int lag = 0; lag <= order; lag++) {
      for (int frame = lag; frame < frames.length; frame++) {
        products[frame] = dot(frames[frame], frames[frame - lag]);
      }
      for (int back = 0; back + lag <= order; back++) {
        double sum = 0;
        for (int frame = order; frame < frames.length; frame++) {
          sum += products[frame - back];
        }
        int newer = back == 0 ? order : back - 1;
        int older = back + lag == 0 ? order : back + lag - 1;
        filters.set(Math.max(newer, older), Math.min(newer, older), sum);
      }
    }
    return filters;
  }

  /** Keeps two sums, so that an addition need not wait for the last. */
  private static double dot(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < a.length; i += 2) {
      even += a[i - 1] * b[i - 1];
      odd += a[i] * b[i];
    }
    return even + odd + (a.length % 2 == 1 ? a[a.length - 1] * b[a.length - 1] : 0);
  }
}
