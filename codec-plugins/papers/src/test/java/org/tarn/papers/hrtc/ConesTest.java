package org.tarn.papers.hrtc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ConesTest {
  @Test
  void theDivisionFreeTestAgreesWithTheDividingOne() {
    Random random = new Random(1);
    int[] emptiedFrom = new int[2];
    for (int trial = 0; trial < 5000; trial++) {
      double tolerance = random.nextDouble(2);
      double slope = random.nextGaussian();
      Cones cones = new Cones(1, tolerance);
      double rise = slope;
      cones.open(0, rise);
      double low = rise - tolerance;
      double high = rise + tolerance;
      for (int run = 2; low <= high; run++) {
        double wanted = rise + random.nextGaussian();
        double clamped = Math.max(low, Math.min(high, wanted / (run - 1))) * (run - 1);
        assertEquals(clamped, cones.nearest(0, wanted, run - 1), 1e-9);

        rise += slope + 0.3 * random.nextGaussian();
        boolean above = (rise - tolerance) / run > high;
        low = Math.max(low, (rise - tolerance) / run);
        high = Math.min(high, (rise + tolerance) / run);
        assertEquals(low <= high ? 0 : 1, cones.narrow(0, rise, run));
        emptiedFrom[above ? 1 : 0] += low > high ? 1 : 0;
      }
    }
    assertTrue(emptiedFrom[0] > 2000 && emptiedFrom[1] > 2000);
  }
}
