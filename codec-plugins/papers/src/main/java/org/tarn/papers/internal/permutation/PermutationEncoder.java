package org.tarn.papers.internal.permutation;

import org.tarn.coding.arithmetic.AdaptiveEncoder;
import org.tarn.coding.arithmetic.RangeEncoder;

/** Writes the permutations of a tile's frames. */
public final class PermutationEncoder {
  private final Permutation coder;
  private final RangeEncoder out;
  private final AdaptiveEncoder differences;
  private int[] previous;

  /** Creates the encoder of permutations of a number of items. */
  public PermutationEncoder(Permutation coder, int items, RangeEncoder out) {
    this.coder = coder;
    this.out = out;
    differences = new AdaptiveEncoder(out, Permutation.indexWidth(items));
    previous = Permutation.identity(items);
  }

  /** Writes the next frame's order: the index of each item, in the order they were coded. */
  public void write(int[] order) {
    switch (coder) {
      case NULL -> {}
      case NAIVE -> {
        for (int index : order) {
          out.writeBits(index, Integer.SIZE);
        }
      }
      case DELTA -> {
        for (int i = 0; i < order.length; i++) {
          differences.write(order[i] - (i == 0 ? 0 : order[i - 1]));
        }
      }
      case INTERFRAME -> {
        for (int i = 0; i < order.length; i++) {
          differences.write(order[i] - previous[i]);
        }
        previous = order.clone();
      }
      case OPTIMAL -> writeChoices(order);
    }
  }

  private void writeChoices(int[] order) {
    int[] pool = Permutation.identity(order.length);
    int[] placeInPool = pool.clone();
    int left = order.length;
    for (int index : order) {
      int place = placeInPool[index];
      out.writeUniform(place, left--);
      pool[place] = pool[left];
      placeInPool[pool[left]] = place;
    }
  }
}
