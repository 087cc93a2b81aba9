package org.tarn.papers.internal.permutation;

import java.util.Arrays;
import org.tarn.codec.Parameter;

/** How the order of a frame's points is stored. */
public enum Permutation {
  /** Not at all: atom identity is lost. */
  NULL(0),
  /** As 32 bits for each index. */
  NAIVE(1),
  /** As the difference from the index before. */
  DELTA(2),
  /** As the difference from the index at the same place in the frame before. */
  INTERFRAME(3),
  /** As a choice among the indices that are left, which takes log2(N!) bits in all. */
  OPTIMAL(4);

  /** The parameter that chooses among them. */
  public static final Parameter PARAMETER =
      new Parameter(
          "permutation",
          "delta",
          "how atom order is stored: delta, interframe, optimal or naive; null drops it, so that"
              + " atoms lose their identity");

  private final int code;

  Permutation(int code) {
    this.code = code;
  }

  /** Returns the byte that stands for this coder. */
  public byte code() {
    return (byte) code;
  }

  /** Returns the bits in the greatest index of a number of items. */
  public static int indexWidth(int items) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, items - 1));
  }

  /** Returns the indices of a number of items, in order. */
  public static int[] identity(int items) {
    int[] indices = new int[items];
    Arrays.setAll(indices, index -> index);
    return indices;
  }
}
