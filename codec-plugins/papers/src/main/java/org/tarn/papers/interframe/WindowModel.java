package org.tarn.papers.interframe;

import java.util.Arrays;
import org.tarn.codec.Tile;

/** The last frames of a tile, and the curve through them that predicts the next. */
final class WindowModel {
  static final int LAGRANGE = 0;
  static final int BEZIER = 1;
  static final int MAX_ORDER = 8;

  private final int curve;
  private final int order;

  /** A ring of frames, with one row more than the curve needs for the frame being coded. */
  private final int[][] rows;

  private final long[] sums;

  WindowModel(int curve, int order, Tile tile) {
    this.curve = curve;
    this.order = order;
    sums = new long[tile.atoms() * tile.components()];
    rows = new int[Math.min(order + 2, tile.frames())][sums.length];
  }

  /** Returns the array that holds a frame's bin numbers. */
  int[] row(int frame) {
    return rows[frame % rows.length];
  }

  /** Predicts a frame other than the first, modulo 2^32. */
  void predict(int frame, int[] predicted) {
    int degree = Math.min(order, frame - 1);
    int[] last = row(frame - 1);
    if (degree == 0) {
      System.arraycopy(last, 0, predicted, 0, last.length);
    } else if (curve == LAGRANGE) {
      lagrange(frame, degree, predicted);
    } else {
      bezier(frame, degree, predicted);
    }
  }

  private void lagrange(int frame, int degree, int[] predicted) {
    Arrays.fill(predicted, 0);
    for (int age = 0; age <= degree; age++) {
      int weight = sign(age) * binomial(degree + 1, age + 1);
      int[] earlier = row(frame - 1 - age);
      for (int i = 0; i < predicted.length; i++) {
        predicted[i] += weight * earlier[i];
      }
    }
  }

  /** Evaluates the Bernstein polynomials at (degree + 1) / degree, in whole numbers. */
  private void bezier(int frame, int degree, int[] predicted) {
    long divisor = power(degree, degree);
    Arrays.fill(sums, divisor / 2);
    for (int age = 0; age <= degree; age++) {
      long weight = power(degree + 1, degree - age) * sign(age) * binomial(degree, age);
      int[] earlier = row(frame - 1 - age);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += weight * earlier[i];
      }
    }
    for (int i = 0; i < sums.length; i++) {
      predicted[i] = (int) Math.floorDiv(sums[i], divisor);
    }
  }

  private static int sign(int age) {
    return 1 - 2 * (age & 1);
  }

  private static int binomial(int n, int k) {
    return k == 0 ? 1 : binomial(n - 1, k - 1) * n / k;
  }

  private static long power(int base, int exponent) {
    return exponent == 0 ? 1 : base * power(base, exponent - 1);
  }
}
