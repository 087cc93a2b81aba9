package org.tarn.cli.internal.compare;

import java.util.Arrays;

/** The atoms of a frame sorted into small boxes, so that an atom's neighbours are found at once. */
final class CellList {
  /** Boxes of half the range waste fewer distances than boxes of the whole range. */
  private static final int BOXES_PER_RANGE = 2;

  private final Lattice lattice;
  private final double range;
  private final int[] boxes = new int[3];
  private final int[] reach = new int[3];
  private final int[] boxOfAtom;
  private final int[] slotOfAtom;
  private final int[] firstSlot;
  private final double[] sorted;
  private final double[] centre = new double[3];

  /** Sorts finite positions. The range must not be much longer than a periodic height. */
  CellList(double[] positions, Lattice lattice, double range) {
    this.lattice = lattice;
    this.range = range;
    int atoms = positions.length / 3;
    double[] wrapped = positions.clone();
    boxOfAtom = new int[atoms];
    for (int edge = 0; edge < 3; edge++) {
      slice(wrapped, edge);
    }
    firstSlot = new int[boxes[0] * boxes[1] * boxes[2] + 1];
    for (int box : boxOfAtom) {
      firstSlot[box]++;
    }
    for (int box = 1; box < firstSlot.length; box++) {
      firstSlot[box] += firstSlot[box - 1];
    }
    slotOfAtom = new int[atoms];
    sorted = new double[positions.length];
    for (int atom = 0; atom < atoms; atom++) {
      slotOfAtom[atom] = --firstSlot[boxOfAtom[atom]];
      System.arraycopy(wrapped, 3 * atom, sorted, 3 * slotOfAtom[atom], 3);
    }
  }

  /** Cuts space into slices along an edge, and wraps the atoms into the cell if it is periodic. */
  private void slice(double[] positions, int edge) {
    boolean periodic = lattice.isPeriodic(edge);
    double[] fractions = new double[boxOfAtom.length];
    for (int atom = 0, at = 0; atom < fractions.length; atom++, at += 3) {
      double fraction = lattice.fraction(edge, positions[at], positions[at + 1], positions[at + 2]);
      double turns = periodic ? Math.floor(fraction) : 0;
      lattice.shift(positions, at, edge, -turns);
      fractions[atom] = fraction - turns;
    }
    double low = periodic ? 0 : Arrays.stream(fractions).min().orElse(0);
    double span = periodic ? 1 : Arrays.stream(fractions).max().orElse(0) - low;
    double thickness = span * lattice.height(edge);
    int count =
        (int)
            Math.max(1, Math.min(BOXES_PER_RANGE * thickness / range, Math.cbrt(fractions.length)));
    boxes[edge] = count;
    reach[edge] = periodic || count > 1 ? (int) Math.ceil(range * count / thickness) : 0;
    for (int atom = 0; atom < fractions.length; atom++) {
      int slice = Math.min(count - 1, (int) ((fractions[atom] - low) / span * count));
      boxOfAtom[atom] = boxOfAtom[atom] * count + slice;
    }
  }

  /**
   * Counts an atom's distances to the others, and to their images, in equal bins up to the range.
   */
  void countNeighbours(int atom, long[] bins) {
    int a = boxOfAtom[atom] / (boxes[1] * boxes[2]);
    int b = boxOfAtom[atom] / boxes[2] % boxes[1];
    int c = boxOfAtom[atom] % boxes[2];
    for (int i = lowest(0, a); i <= highest(0, a); i++) {
      for (int j = lowest(1, b); j <= highest(1, b); j++) {
        for (int k = lowest(2, c); k <= highest(2, c); k++) {
          System.arraycopy(sorted, 3 * slotOfAtom[atom], centre, 0, 3);
          countInBox((enter(0, i) * boxes[1] + enter(1, j)) * boxes[2] + enter(2, k), bins);
        }
      }
    }
    bins[0]--; // The atom found itself.
  }

  private int lowest(int edge, int slice) {
    return lattice.isPeriodic(edge) ? slice - reach[edge] : Math.max(0, slice - reach[edge]);
  }

  private int highest(int edge, int slice) {
    int highest = slice + reach[edge];
    return lattice.isPeriodic(edge) ? highest : Math.min(boxes[edge] - 1, highest);
  }

  /** Returns the slice of which this one is an image, and moves the centre by as much. */
  private int enter(int edge, int slice) {
    if (slice >= 0 && slice < boxes[edge]) {
      return slice;
    }
    int turns = Math.floorDiv(slice, boxes[edge]);
    lattice.shift(centre, 0, edge, -turns);
    return slice - turns * boxes[edge];
  }

  private void countInBox(int box, long[] bins) {
    double limit = range * range;
    double binsPerLength = bins.length / range;
    for (int at = 3 * firstSlot[box], end = 3 * firstSlot[box + 1]; at < end; at += 3) {
      double x = sorted[at] - centre[0];
      double y = sorted[at + 1] - centre[1];
      double z = sorted[at + 2] - centre[2];
      double square = x * x + y * y + z * z;
      if (square < limit) {
        bins[Math.min(bins.length - 1, (int) (Math.sqrt(square) * binsPerLength))]++;
      }
    }
  }
}
