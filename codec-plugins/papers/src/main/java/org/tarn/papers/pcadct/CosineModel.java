package org.tarn.papers.pcadct;

import java.util.Arrays;

/**
 * The orthonormal cosine transform of one length, and its exactly specified inverse. Even
 * frequencies are symmetric about the middle of the window and odd ones antisymmetric, so only the
 * first half is tabulated and summed. One thread uses it.
 */
final class CosineModel {
  private static final int TAYLOR_TERMS = 12;

  private final int frames;
  private final double[][] basis;
  private final double[] even;
  private final double[] odd;
  private final double[] weights;
  private final double[][] terms;

  CosineModel(int frames) {
    this.frames = frames;
    int half = (frames + 1) / 2;
    double[] quarterWave = new double[frames + 1];
    Arrays.setAll(quarterWave, m -> Math.sqrt(2.0 / frames) * cosine(Math.PI * m / (2 * frames)));
    basis = new double[frames][half];
    for (int k = 1; k < frames; k++) {
      for (int t = 0; t < half; t++) {
        int m = k * (2 * t + 1) % (4 * frames);
        m = Math.min(m, 4 * frames - m);
        basis[k][t] = m <= frames ? quarterWave[m] : -quarterWave[2 * frames - m];
      }
    }
    even = new double[half];
    odd = new double[half];
    weights = new double[half];
    terms = new double[half][];
  }

  /** Library cosines differ in their last bits; this one is the same everywhere. */
  private static double cosine(double x) {
    double sum = 1;
    for (int j = TAYLOR_TERMS; j > 0; j--) {
      sum = 1 - sum * (x * x) / ((2 * j - 1) * (2 * j));
    }
    return sum;
  }

  int frames() {
    return frames;
  }

  /** Returns a basis function at a frame in the first half of the window. */
  double basis(int frequency, int frame) {
    return basis[frequency][frame];
  }

  /** Turns the levels at {@code from + 1} to {@code from + budget} into a path. */
  void inverse(int[] levels, int from, int budget, double step, double[] path) {
    sumEveryOther(levels, from, 1, budget, step, odd);
    sumEveryOther(levels, from, 2, budget, step, even);
    for (int t = 0; t < even.length; t++) {
      path[frames - 1 - t] = even[t] - odd[t];
      path[t] = even[t] + odd[t];
    }
  }

  private void sumEveryOther(
      int[] levels, int from, int first, int budget, double step, double[] sum) {
    int count = 0;
    for (int k = first; k <= budget; k += 2) {
      if (levels[from + k] != 0) {
        weights[count] = levels[from + k] * step;
        terms[count++] = basis[k];
      }
    }
    combine(terms, weights, count, sum);
  }

  /** Sums weighted rows in order. Four go in each pass, which saves loads and stores of the sum. */
  static void combine(double[][] rows, double[] weights, int count, double[] sum) {
    Arrays.fill(sum, 0);
    int i = 0;
    for (; i + 4 <= count; i += 4) {
      double[] a = rows[i];
      double[] b = rows[i + 1];
      double[] c = rows[i + 2];
      double[] d = rows[i + 3];
      double wa = weights[i];
      double wb = weights[i + 1];
      double wc = weights[i + 2];
      double wd = weights[i + 3];
      for (int t = 0; t < sum.length; t++) {
        sum[t] = sum[t] + wa * a[t] + wb * b[t] + wc * c[t] + wd * d[t];
      }
    }
    for (; i < count; i++) {
      double[] row = rows[i];
      double weight = weights[i];
      for (int t = 0; t < sum.length; t++) {
        sum[t] += weight * row[t];
      }
    }
  }
}
