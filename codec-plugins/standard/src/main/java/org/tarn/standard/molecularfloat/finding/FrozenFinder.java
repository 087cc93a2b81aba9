package org.tarn.standard.molecularfloat.finding;

import java.util.stream.IntStream;
import org.tarn.codec.Tile;
import org.tarn.standard.molecularfloat.map.TileValues;

/** Finds long ranges of atoms that never change, such as a wall or a substrate. */
public final class FrozenFinder {
  /** A shorter range would not pay for a tile and a model. */
  private static final int FEWEST_ATOMS = 128;

  private static final int MOST_RANGES = 16;

  private FrozenFinder() {}

  /** Returns 0, each atom at which a frozen range starts or ends, and the number of atoms. */
  public static int[] bounds(Tile run) {
    int atoms = run.atoms();
    IntStream.Builder bounds = IntStream.builder().add(0);
    for (int atom = 0; run.frames() > 1 && atom < atoms; atom += FEWEST_ATOMS) {
      int start = atom;
      int end = atom;
      while (end < atoms && isFrozen(run, end)) {
        end++;
      }
      while (start < end && start > 0 && isFrozen(run, start - 1)) {
        start--;
      }
      if (end - start >= FEWEST_ATOMS) {
        bounds.add(start).add(end);
      }
      atom = end;
    }
    int[] found = bounds.add(atoms).build().distinct().toArray();
    return found.length > MOST_RANGES + 1 ? new int[] {0, atoms} : found;
  }

  public static boolean isFrozen(Tile run, int atom) {
    int size = run.components();
    int columns = run.atoms() * size;
    for (int at = columns + atom * size; at < run.length(); at += columns) {
      for (int i = at; i < at + size; i++) {
        if (TileValues.bits(run, i) != TileValues.bits(run, i - columns)) {
          return false;
        }
      }
    }
    return true;
  }
}
