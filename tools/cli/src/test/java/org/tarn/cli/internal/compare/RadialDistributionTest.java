package org.tarn.cli.internal.compare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tarn.data.UnitCell;

class RadialDistributionTest {
  private static final UnitCell SLANTED =
      UnitCell.of(new double[] {2, 0.1, 0, 0.9, 1.9, 0, -0.8, 0.7, 1.7}, "nm");

  @Test
  void theCellListFindsWhatTryingEveryImageFinds() {
    double[] positions = new Random(1).doubles(3 * 70, -1, 2.5).toArray();
    for (int edges = 0; edges < 8; edges++) {
      UnitCell cell = SLANTED.withPeriodic(edges % 2 == 1, edges / 2 % 2 == 1, edges / 4 == 1);
      for (double range : new double[] {0.4, 1.3}) {
        CellList list = new CellList(positions, Lattice.of(cell, 1).orElseThrow(), range);
        long[] bins = new long[20];
        for (int atom = 0; atom < 70; atom++) {
          list.countNeighbours(atom, bins);
        }
        assertArrayEquals(everyImage(positions, cell, range), bins, edges + " at " + range);
      }
    }
  }

  @Test
  void anIdealGasGivesOneWhateverTheCentres() {
    Lattice lattice = Lattice.of(SLANTED, 1).orElseThrow();
    Random random = new Random(2);
    for (int centres : new int[] {100, 5000}) {
      RadialDistribution rdf = new RadialDistribution(0.7, centres);
      for (int frame = 0; frame < 10; frame++) {
        rdf.add(random.doubles(3000, -500, 500).toArray(), lattice, lattice.volume());
      }
      assertEquals(1, Arrays.stream(rdf.values(), 200, 400).average().orElseThrow(), 0.01);
    }
  }

  @Test
  void aPrimitiveFccCellHasTwelveAndThenSixNeighbours() {
    UnitCell cell = UnitCell.of(new double[] {0, 4, 4, 4, 0, 4, 4, 4, 0}, "nm");
    double[] sites = new double[3 * 64];
    for (int i = 0; i < 64; i++) {
      sites[3 * i] = (i >> 2 & 3) + (i >> 4);
      sites[3 * i + 1] = (i & 3) + (i >> 4);
      sites[3 * i + 2] = (i & 3) + (i >> 2 & 3);
    }
    long[] bins = new long[5];
    new CellList(sites, Lattice.of(cell, 1).orElseThrow(), 2.2).countNeighbours(0, bins);
    assertArrayEquals(new long[] {0, 0, 0, 12, 6}, bins);
  }

  private static long[] everyImage(double[] positions, UnitCell cell, double range) {
    long[] bins = new long[20];
    double[] edges = cell.vectors();
    for (int image = 0; image < 9 * 9 * 9; image++) {
      int[] turns = {image % 9 - 4, image / 9 % 9 - 4, image / 81 - 4};
      double[] shift = new double[3];
      boolean exists = true;
      for (int i = 0; i < 9; i++) {
        shift[i % 3] += turns[i / 3] * edges[i];
        exists &= turns[i / 3] == 0 || cell.isPeriodic(i / 3);
      }
      for (int a = 0; exists && a < positions.length; a += 3) {
        for (int b = 0; b < positions.length; b += 3) {
          double square = 0;
          for (int c = 0; c < 3; c++) {
            double d = positions[b + c] + shift[c] - positions[a + c];
            square += d * d;
          }
          if (square > 0 && square < range * range) {
            bins[(int) (Math.sqrt(square) / range * 20)]++;
          }
        }
      }
    }
    return bins;
  }
}
