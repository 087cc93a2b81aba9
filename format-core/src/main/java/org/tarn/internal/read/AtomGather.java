package org.tarn.internal.read;

import java.util.List;
import org.tarn.data.AtomRanges;
import org.tarn.data.AtomRanges.Range;
import org.tarn.internal.layout.TileEntry;

/** Picks selected atoms out of tiles. */
final class AtomGather {
  private AtomGather() {}

  static boolean touches(AtomRanges atoms, TileEntry tile) {
    int first = firstEndingAfter(atoms.ranges(), tile.firstAtom());
    return first < atoms.ranges().size()
        && atoms.ranges().get(first).start() < tile.firstAtom() + tile.atoms();
  }

  /**
   * Copies the selected atoms of one of a tile's stored frames.
   *
   * @return the index in the target after the last value copied
   */
  static int copy(
      AtomRanges atoms, TileEntry tile, Object values, int frame, Object target, int start) {
    List<Range> ranges = atoms.ranges();
    int components = tile.run().channel().components();
    long tileEnd = tile.firstAtom() + tile.atoms();
    int at = start;
    for (int i = firstEndingAfter(ranges, tile.firstAtom());
        i < ranges.size() && ranges.get(i).start() < tileEnd;
        i++) {
      int from = (int) Math.max(ranges.get(i).start() - tile.firstAtom(), 0);
      int to = (int) (Math.min(ranges.get(i).end(), tileEnd) - tile.firstAtom());
      int length = (to - from) * components;
      System.arraycopy(values, (frame * tile.atoms() + from) * components, target, at, length);
      at += length;
    }
    return at;
  }

  private static int firstEndingAfter(List<Range> ranges, long atom) {
    int low = 0;
    for (int high = ranges.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (ranges.get(middle).end() > atom) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
