package org.tarn.papers.omeltchenko;

import org.tarn.papers.internal.cloud.ZCurve;
import org.tarn.papers.internal.permutation.Permutation;

/** The two field widths of the variable-length code, which follow the gaps that were coded. */
final class GapModel {
  /** The splits that make an index. Any further ones are stored bit by bit. */
  private static final int MAX_INDEX_BITS = 62;

  /** The lead that one kind of miss needs over the other before a width changes. */
  private static final int PATIENCE = 8;

  final int indexBits;
  private int firstBits;
  private int extraBits = 1;
  private int firstVotes;
  private int extraVotes;

  GapModel(ZCurve curve, int atoms) {
    indexBits = Math.min(curve.splits(), MAX_INDEX_BITS);
    firstBits = Math.max(0, indexBits - Permutation.indexWidth(atoms));
  }

  /** Returns the width of the field that every gap has. */
  int firstBits() {
    return firstBits;
  }

  /** Returns the width of the field that follows those of a number of bits. */
  int extraBits(int soFar) {
    return Math.min(extraBits, indexBits - soFar);
  }

  void adapt(long gap) {
    int excess = Long.SIZE - Long.numberOfLeadingZeros(gap) - firstBits;
    firstVotes += Integer.signum(excess);
    if (excess > 0) {
      extraVotes += Integer.signum(excess - extraBits);
    }
    if (Math.abs(firstVotes) == PATIENCE) {
      firstBits += firstVotes / PATIENCE;
      firstVotes = 0;
    }
    if (Math.abs(extraVotes) == PATIENCE) {
      extraBits += extraVotes / PATIENCE;
      extraVotes = 0;
    }
  }
}
