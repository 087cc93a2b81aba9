package org.tarn.papers.pcadct;

/** The cosine transform that {@link CosineModel#inverse} undoes. One thread uses it. */
final class ForwardTransform {
  private final int frames;

  /** By parity, frame of the first half, and half the frequency. */
  private final double[][][] transposed;

  private final double[][] folded;
  private final double[] sum;

  ForwardTransform(CosineModel cosines) {
    frames = cosines.frames();
    int half = (frames + 1) / 2;
    transposed = new double[2][half][half];
    for (int k = 1; k < frames; k++) {
      for (int t = 0; t < half; t++) {
        transposed[k % 2][t][k / 2] = cosines.basis(k, t);
      }
    }
    folded = new double[2][half];
    sum = new double[half];
  }

  /** Stores the coefficient of each frequency k at {@code from + k}. That of 0 is left at zero. */
  void apply(double[] path, double[] coefficients, int from) {
    for (int t = 0; t < sum.length; t++) {
      double mirrored = 2 * t + 1 == frames ? 0 : path[frames - 1 - t];
      folded[0][t] = path[t] + mirrored;
      folded[1][t] = path[t] - mirrored;
    }
    for (int parity = 0; parity < 2; parity++) {
      CosineModel.combine(transposed[parity], folded[parity], sum.length, sum);
      for (int k = parity; k < frames; k += 2) {
        coefficients[from + k] = sum[k / 2];
      }
    }
  }
}
