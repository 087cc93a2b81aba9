package org.tarn.formats.internal.lammps;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.ReadContext;

/** Orders a frame's rows by atom id, since LAMMPS writes them as its processors hold them. */
final class IdOrder {
  private final ReadContext context;
  private int[] order = new int[0];
  private long[] sorted = new long[0];

  IdOrder(ReadContext context) {
    this.context = context;
  }

  /** Returns the row of each atom, or null if the rows are in order. Refuses a repeated id. */
  int @Nullable [] of(long[] ids, long firstLine) throws IOException {
    boolean rising = true;
    long lowest = Long.MAX_VALUE;
    long highest = Long.MIN_VALUE;
    for (long id : ids) {
      rising &= id > highest;
      lowest = Math.min(lowest, id);
      highest = Math.max(highest, id);
    }
    if (rising) {
      return null;
    }
    if (order.length != ids.length) {
      order = new int[ids.length];
    }
    Arrays.fill(order, -1);
    boolean gapless = highest - lowest == ids.length - 1;
    if (!gapless) {
      sorted = sorted.length == ids.length ? sorted : new long[ids.length];
      System.arraycopy(ids, 0, sorted, 0, ids.length);
      Arrays.sort(sorted);
    }
    for (int row = 0; row < ids.length; row++) {
      int atom = gapless ? (int) (ids[row] - lowest) : Arrays.binarySearch(sorted, ids[row]);
      if (order[atom] >= 0) {
        throw context.errorAtLine(
            firstLine + row,
            "the atom id " + ids[row] + " is already on line " + (firstLine + order[atom]));
      }
      order[atom] = row;
    }
    return order;
  }
}
