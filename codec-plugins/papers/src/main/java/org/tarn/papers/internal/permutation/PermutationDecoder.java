package org.tarn.papers.internal.permutation;

import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.arithmetic.AdaptiveDecoder;
import org.tarn.coding.arithmetic.RangeDecoder;

/** Reads the permutations of a tile's frames. */
public final class PermutationDecoder {
  private final Permutation coder;
  private final RangeDecoder in;
  private final AdaptiveDecoder differences;
  private final int[] order;

  /** Creates the decoder of permutations of a number of items, from a coder's code. */
  public PermutationDecoder(int code, int items, RangeDecoder in) throws DamagedPayloadException {
    this.coder =
        Arrays.stream(Permutation.values())
            .filter(known -> known.code() == code)
            .findFirst()
            .orElseThrow(
                () -> new DamagedPayloadException("there is no permutation coder " + code));
    this.in = in;
    differences = new AdaptiveDecoder(in, Permutation.indexWidth(items));
    order = Permutation.identity(items);
  }

  /** Returns the next frame's order, in an array that the next call reuses. */
  public int[] read() throws DamagedPayloadException {
    switch (coder) {
      case NULL -> {}
      case NAIVE -> {
        for (int i = 0; i < order.length; i++) {
          order[i] = (int) Math.min(in.readBits(Integer.SIZE), order.length);
        }
      }
      case DELTA -> {
        for (int i = 0; i < order.length; i++) {
          order[i] = differences.readFrom(i == 0 ? 0 : order[i - 1]);
        }
      }
      case INTERFRAME -> {
        for (int i = 0; i < order.length; i++) {
          order[i] = differences.readFrom(order[i]);
        }
      }
      case OPTIMAL -> readChoices();
    }
    requireEachOnce();
    return order;
  }

  private void readChoices() throws DamagedPayloadException {
    int[] pool = Permutation.identity(order.length);
    int left = order.length;
    for (int i = 0; i < order.length; i++) {
      int place = in.readUniform(left--);
      order[i] = pool[place];
      pool[place] = pool[left];
    }
  }

  private void requireEachOnce() throws DamagedPayloadException {
    boolean[] seen = new boolean[order.length];
    for (int index : order) {
      if (index >= order.length || seen[index]) {
        throw new DamagedPayloadException("a permutation repeats an index or leaves the tile");
      }
      seen[index] = true;
    }
  }
}
