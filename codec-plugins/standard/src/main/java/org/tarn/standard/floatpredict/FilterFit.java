package org.tarn.standard.floatpredict;

import java.util.Arrays;
import org.tarn.codec.Tile;

/** Fits, by least squares, the weights that predict a value's next step from its earlier steps. */
final class FilterFit {
  /** A step this many times the column's median is a jump across the cell, not motion. */
  private static final double JUMP = 12;

  private static final double RIDGE = 1e-10;

  /** Sums of products of steps, by how many frames before the predicted step each lies. */
  private final double[][] products;

  private FilterFit(int order) {
    products = new double[order][order];
  }

  /** Returns a row of weights for each number of earlier steps, from 0 to {@code order - 1}. */
  static float[][] weights(Tile sample, FloatFormat format, int order) {
    FilterFit fit = new FilterFit(order);
    int columns = sample.atoms() * sample.components();
    double[] steps = new double[sample.frames() - 1];
    for (int column = 0; column < columns && order > 1; column++) {
      for (int frame = 0; frame < steps.length; frame++) {
        int at = frame * columns + column;
        steps[frame] =
            format.toDouble(format.get(sample, at + columns))
                - format.toDouble(format.get(sample, at));
      }
      fit.add(steps);
    }
    float[][] weights = new float[order][];
    Arrays.setAll(weights, fit::solve);
    return weights;
  }

  /** Adds a column in units of its median step, so that every column counts alike. */
  private void add(double[] steps) {
    double[] sizes = new double[steps.length];
    Arrays.setAll(sizes, frame -> Math.abs(steps[frame]));
    Arrays.sort(sizes);
    double median = sizes[sizes.length / 2];
    int smooth = 0;
    for (int frame = 0; frame < steps.length; frame++) {
      steps[frame] /= median;
      smooth = Math.abs(steps[frame]) < JUMP ? smooth + 1 : 0;
      for (int a = 0; a < products.length && smooth >= products.length; a++) {
        for (int b = 0; b <= a; b++) {
          products[a][b] += steps[frame - a] * steps[frame - b];
        }
      }
    }
  }

  /** Gauss-Jordan elimination, which needs no pivoting since the matrix is positive definite. */
  private float[] solve(int count) {
    double[][] rows = new double[count][count + 1];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        rows[a][b] = products[Math.max(a, b) + 1][Math.min(a, b) + 1];
      }
      rows[a][a] += RIDGE * (1 + rows[a][a]);
      rows[a][count] = products[a + 1][0];
    }
    for (int pivot = 0; pivot < count; pivot++) {
      for (int a = 0; a < count; a++) {
        double factor = a == pivot ? 0 : rows[a][pivot] / rows[pivot][pivot];
        for (int b = pivot; b <= count; b++) {
          rows[a][b] -= factor * rows[pivot][b];
        }
      }
    }
    float[] weights = new float[count];
    for (int a = 0; a < count; a++) {
      weights[a] = (float) (rows[a][count] / rows[a][a]);
    }
    return weights;
  }
}
