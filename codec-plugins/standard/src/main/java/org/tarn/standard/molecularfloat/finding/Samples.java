package org.tarn.standard.molecularfloat.finding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tarn.codec.Tile;
import org.tarn.data.UnitCell;
import org.tarn.standard.molecularfloat.map.Step;
import org.tarn.standard.molecularfloat.map.TileValues;

/** Takes a few values from all over a run. The same run always gives the same ones. */
public final class Samples {
  private static final int VALUES = 1024;
  private static final int FRAMES = 8;
  private static final int BONDS = 127;
  private static final int FARTHEST_PARENT = 3;

  private Samples() {}

  /** Returns some atoms of some frames, with those frames' cells. */
  static Tile of(Tile run) {
    int size = run.components();
    int atoms = Math.min(run.atoms(), Math.max(1, VALUES / Math.min(FRAMES, run.frames()) / size));
    int frames = Math.min(run.frames(), Math.max(1, VALUES / atoms / size));
    Tile sample = Tile.allocate(run.type(), frames, atoms, size);
    List<Optional<UnitCell>> cells = new ArrayList<>();
    for (int row = 0, i = 0; row < frames; row++) {
      int frame = (int) ((2L * row + 1) * run.frames() / (2L * frames));
      cells.add(run.cell(frame));
      for (int column = 0; column < atoms; column++, i++) {
        int atom = atoms == run.atoms() ? column : scattered(i, run.atoms());
        System.arraycopy(
            run.array(), (frame * run.atoms() + atom) * size, sample.array(), i * size, size);
      }
    }
    return sample.withCells(cells);
  }

  /** Returns the sorted sizes of a sample's numbers before a step, except zeros and non-numbers. */
  static double[] sizes(Tile sample, List<Step> steps) {
    double[] row = new double[sample.atoms() * sample.components()];
    double[] sizes = new double[sample.length()];
    int count = 0;
    for (int frame = 0; frame < sample.frames(); frame++) {
      TileValues.load(sample, frame * row.length, row.length, row);
      for (int i = steps.size() - 1; i >= 0; i--) {
        steps.get(i).undo(row, row.length, sample, frame);
      }
      for (double number : row) {
        if (number != 0 && Double.isFinite(number)) {
          sizes[count++] = Math.abs(number);
        }
      }
    }
    Arrays.sort(sizes, 0, count);
    return Arrays.copyOf(sizes, count);
  }

  /** Returns the value below which a share of some sorted ones lie. */
  static double quantile(double[] sorted, double share) {
    return sorted[(int) (share * sorted.length)];
  }

  /** Returns the usual distance from an atom to the nearest of those just before it, or 0. */
  static double usualBond(Tile run) {
    if (run.components() != 3 || run.atoms() < 2) {
      return 0;
    }
    double[] bonds = new double[BONDS];
    double[] near = new double[3 * (FARTHEST_PARENT + 1)];
    int count = 0;
    for (int i = 0; i < BONDS; i++) {
      int atom = 1 + scattered(i, run.atoms() - 1);
      int back = Math.min(atom, FARTHEST_PARENT);
      int frame = (int) ((long) i * run.frames() / BONDS);
      TileValues.load(run, 3 * (frame * run.atoms() + atom - back), 3 * (back + 1), near);
      double least = Double.POSITIVE_INFINITY;
      for (int other = 0; other < 3 * back; other += 3) {
        double square = 0;
        for (int axis = 0; axis < 3; axis++) {
          double part = near[other + axis] - near[3 * back + axis];
          square += part * part;
        }
        least = square > 0 && square < least ? square : least;
      }
      if (Double.isFinite(least)) {
        bonds[count++] = Math.sqrt(least);
      }
    }
    Arrays.sort(bonds, 0, count);
    return bonds[count / 2];
  }

  /** Returns an index below a limit. It steps by the golden ratio, which no molecule repeats. */
  public static int scattered(int i, int limit) {
    return (int) ((Integer.toUnsignedLong(i * 0x9E3779B9) * limit) >>> 32);
  }
}
