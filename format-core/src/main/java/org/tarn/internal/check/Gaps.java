package org.tarn.internal.check;

import org.tarn.internal.parity.Ranges;

/**
 * The offsets at which a damaged file has no header. No index lists skippable blocks, so a gap may
 * have held some, unless the structures that survive tell what lay there.
 */
final class Gaps {
  private final Ranges missing = new Ranges();
  private final Ranges explained = new Ranges();

  void add(long start, long end) {
    missing.add(start, end);
  }

  /** Notes a range that is known to have held no skippable block. */
  void explain(long start, long end) {
    explained.add(start, end);
  }

  boolean mayHideBlocksAfter(long offset) {
    return missing.without(explained).touches(offset, Long.MAX_VALUE);
  }
}
