package org.tarn.formats.internal.recipe.infer;

import org.jspecify.annotations.Nullable;
import org.tarn.data.Values;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.formats.internal.recipe.Lane;
import org.tarn.formats.internal.recipe.Origin;

/** Finds atoms by their ids, in a frame that an importer has sorted by them. */
final class AtomIds {
  private final Lane ids;
  private final int atoms;

  private AtomIds(Lane ids, int atoms) {
    this.ids = ids;
    this.atoms = atoms;
  }

  /** Takes the first channel of whole numbers that rise from atom to atom, if there is one. */
  static @Nullable AtomIds of(FrameValues values) {
    int atoms = values.frame().atomCount();
    for (Values channel : values.frame().values()) {
      Lane lane = values.lane(new Origin(channel.channel().name(), 0));
      if (lane != null && lane.isInteger() && lane.variesByAtom() && atoms > 1) {
        int atom = 1;
        while (atom < atoms && lane.integer(atom) > lane.integer(atom - 1)) {
          atom++;
        }
        if (atom == atoms) {
          return new AtomIds(lane, atoms);
        }
      }
    }
    return null;
  }

  /** Returns -1 if no atom has the id. */
  int atomOf(long id) {
    long guess = id - ids.integer(0);
    if (guess >= 0 && guess < atoms && ids.integer((int) guess) == id) {
      return (int) guess;
    }
    int low = 0;
    int high = guess < 0 || id > ids.integer(atoms - 1) ? -1 : atoms - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      long found = ids.integer(middle);
      if (found == id) {
        return middle;
      }
      low = found < id ? middle + 1 : low;
      high = found < id ? high : middle - 1;
    }
    return -1;
  }
}
