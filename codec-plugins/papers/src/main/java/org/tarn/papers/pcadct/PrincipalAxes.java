package org.tarn.papers.pcadct;

import static org.tarn.papers.pcadct.WindowModel.AXES;

import java.util.Arrays;

/** Finds the eigenvectors of a path's covariance by Jacobi rotations. One thread uses it. */
final class PrincipalAxes {
  /** Enough for the few degrees to which the axes are stored. */
  private static final int SWEEPS = 3;

  private static final int[][] PLANES = {{0, 1}, {0, 2}, {1, 2}};

  private final double[][] covariance = new double[AXES][AXES];
  private final double[][] axes = new double[AXES][AXES];

  /** Stores the turn whose axes have decreasing variance. The path's mean must be zero. */
  void find(double[][] path, int[] turns, int first) {
    measure(path[0], path[1], path[2]);
    for (int i = 0; i < AXES; i++) {
      Arrays.fill(axes[i], 0);
      axes[i][i] = 1;
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int[] plane : PLANES) {
        diagonalise(plane[0], plane[1]);
      }
    }
    store(turns, first);
  }

  private void measure(double[] x, double[] y, double[] z) {
    double xx = 0;
    double yy = 0;
    double zz = 0;
    double xy = 0;
    double xz = 0;
    double yz = 0;
    for (int t = 0; t < x.length; t++) {
      xx += x[t] * x[t];
      yy += y[t] * y[t];
      zz += z[t] * z[t];
      xy += x[t] * y[t];
      xz += x[t] * z[t];
      yz += y[t] * z[t];
    }
    set(covariance[0], xx, xy, xz);
    set(covariance[1], xy, yy, yz);
    set(covariance[2], xz, yz, zz);
  }

  private static void set(double[] row, double x, double y, double z) {
    row[0] = x;
    row[1] = y;
    row[2] = z;
  }

  /** Turns two axes until they are uncorrelated and the first has the greater variance. */
  private void diagonalise(int i, int j) {
    double excess = covariance[i][i] - covariance[j][j];
    double shared = 2 * covariance[i][j];
    double radius = Math.sqrt(excess * excess + shared * shared);
    if (radius == 0) {
      return;
    }
    double cos = Math.sqrt(Math.max(0, (1 + excess / radius) / 2));
    double sin = Math.copySign(Math.sqrt(Math.max(0, (1 - excess / radius) / 2)), shared);
    rotate(axes[i], axes[j], cos, sin);
    rotate(covariance[i], covariance[j], cos, sin);
    for (double[] row : covariance) {
      double old = row[i];
      row[i] = cos * old + sin * row[j];
      row[j] = cos * row[j] - sin * old;
    }
  }

  private static void rotate(double[] a, double[] b, double cos, double sin) {
    for (int c = 0; c < AXES; c++) {
      double old = a[c];
      a[c] = cos * old + sin * b[c];
      b[c] = cos * b[c] - sin * old;
    }
  }

  /**
   * An axis may point either way. Of the four right-handed choices, the one with the greatest trace
   * has a quaternion whose first component is the largest, so the others lie within the scale.
   */
  private void store(int[] turns, int first) {
    double bestTrace = -1;
    for (int p = -1; p <= 1; p += 2) {
      for (int q = -1; q <= 1; q += 2) {
        int r = p * q;
        double trace = p * axes[0][0] + q * axes[1][1] + r * axes[2][2];
        if (trace > bestTrace) {
          bestTrace = trace;
          turns[first] = scaled(q * axes[1][2] - r * axes[2][1], trace);
          turns[first + 1] = scaled(r * axes[2][0] - p * axes[0][2], trace);
          turns[first + 2] = scaled(p * axes[0][1] - q * axes[1][0], trace);
        }
      }
    }
  }

  private static int scaled(double skew, double trace) {
    return (int) Math.rint(WindowModel.TURN_SCALE * skew / (1 + trace));
  }
}
