package org.tarn.standard.molecular.fitting;

/** Fits a target as a weighted sum of the first so many features. */
final class LeastSquares {
  private final int features;

  /** Lower triangle of the sums of products; the target is last. Later its Cholesky factor. */
  private final double[][] sums;

  private int rows;
  private double total;
  private boolean factored;

  LeastSquares(int features) {
    this.features = features;
    sums = new double[features + 1][features + 1];
  }

  /** Sets how many observations the sums are over. */
  void setRows(int count) {
    rows = count;
  }

  /** Sets the sum of products of two features, or of the target and one, the later first. */
  void set(int later, int earlier, double sum) {
    sums[later][earlier] = sum;
  }

  /** Returns the mean square that the first features leave unexplained. */
  double variance(int used) {
    factor();
    double left = total;
    for (int i = 0; i < used; i++) {
      left -= sums[features][i] * sums[features][i];
    }
    return Math.max(0, left) / Math.max(1, rows);
  }

  double[] weights(int used) {
    factor();
    double[] weights = new double[used];
    for (int i = used - 1; i >= 0; i--) {
      double sum = sums[features][i];
      for (int j = i + 1; j < used; j++) {
        sum -= sums[j][i] * weights[j];
      }
      weights[i] = sum / sums[i][i];
    }
    return weights;
  }

  private void factor() {
    if (factored) {
      return;
    }
    factored = true;
    total = sums[features][features];
    for (int i = 0; i <= features; i++) {
      // The ridge keeps dependent features, such as those of collinear atoms, from blowing up.
      double ridge = sums[i][i] * 1e-12 + 1e-3;
      for (int j = 0; j <= i; j++) {
        double sum = sums[i][j];
        for (int k = 0; k < j; k++) {
          sum -= sums[i][k] * sums[j][k];
        }
        sums[i][j] = j < i ? sum / sums[j][j] : Math.sqrt(Math.max(0, sum) + ridge);
      }
    }
  }
}
