package org.tarn.codec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The atoms of a run that become one tile.
 *
 * @param firstAtom the first of them
 * @param atoms how many they are
 * @param model the model to encode them with, if any
 */
public record Segment(int firstAtom, int atoms, @Nullable Model model) {
  /** Few enough for a core's own cache, enough to make a block's header negligible. */
  private static final int VALUES_PER_TILE = 1 << 17;

  /** Splits a run into equal tiles of a size that suits the cache, without models. */
  public static List<Segment> evenly(Tile run) {
    int tiles = Math.min(run.atoms(), (run.length() - 1) / VALUES_PER_TILE + 1);
    List<Segment> segments = new ArrayList<>(tiles);
    for (long tile = 0; tile < tiles; tile++) {
      int start = (int) (tile * run.atoms() / tiles);
      segments.add(new Segment(start, (int) ((tile + 1) * run.atoms() / tiles) - start, null));
    }
    return segments;
  }
}
