package org.tarn.papers.pcadct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TransformsTest {
  @Test
  void theInverseIsTheTextbookSumAndTheForwardTransformUndoesIt() {
    Random random = new Random(1);
    for (int n : new int[] {1, 2, 3, 8, 17, 128, 511}) {
      int[] levels = random.ints(n, -3, 4).toArray();
      levels[0] = 0;
      CosineModel cosines = new CosineModel(n);
      double[] path = new double[n];
      cosines.inverse(levels, 0, n - 1, 0.5, path);
      double[] coefficients = new double[n];
      new ForwardTransform(cosines).apply(path, coefficients, 0);
      for (int t = 0; t < n; t++) {
        double sum = 0;
        for (int k = 1; k < n; k++) {
          sum += 0.5 * levels[k] * Math.sqrt(2.0 / n) * Math.cos(Math.PI * k * (t + 0.5) / n);
        }
        assertEquals(sum, path[t], 1e-11);
        assertEquals(0.5 * levels[t], coefficients[t], 1e-11);
      }
    }
  }

  @Test
  void axesComeInOrderOfVariance() {
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      double[] truth = new double[9];
      WindowModel.rotation(random.ints(3, -30, 31).toArray(), 0, truth);
      // Two points on each true axis, at distances 3, 2 and 1 on either side of the mean.
      double[][] path = new double[3][6];
      for (int c = 0; c < 3; c++) {
        for (int t = 0; t < 6; t++) {
          path[c][t] = (t < 3 ? 1 : -1) * (3 - t % 3) * truth[3 * c + t % 3];
        }
      }
      int[] turns = new int[3];
      new PrincipalAxes().find(path, turns, 0);
      assertTrue(Arrays.stream(turns).allMatch(turn -> Math.abs(turn) <= WindowModel.TURN_SCALE));
      double[] found = new double[9];
      WindowModel.rotation(turns, 0, found);
      for (int a = 0; a < 3; a++) {
        double cosine =
            truth[a] * found[a] + truth[3 + a] * found[3 + a] + truth[6 + a] * found[6 + a];
        assertEquals(1, Math.abs(cosine), 0.03);
      }
    }
  }
}
