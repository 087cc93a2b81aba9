package org.tarn.papers.internal.box;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** Seeded runs of positions in nm. */
public final class Runs {
  /** A coordinate by frame, atom and axis. */
  public interface Motion {
    double at(int frame, int atom, int axis);
  }

  private Runs() {}

  public static Tile of(int frames, int atoms, Motion motion) {
    Tile run = Tile.allocate(TileType.F32, frames, atoms, 3);
    for (int i = 0; i < run.length(); i++) {
      run.floats()[i] = (float) motion.at(i / 3 / atoms, i / 3 % atoms, i % 3);
    }
    return run;
  }

  /** Returns points that are spread evenly over a 4 nm cube, anew in each frame. */
  public static Tile gas(int frames, int atoms) {
    Random random = new Random(atoms);
    return of(frames, atoms, (frame, atom, axis) -> random.nextDouble(4));
  }

  /** Packs a run, and checks that it comes back in order and within the promise. */
  public static Packed requireRestored(String codec, Tile run) {
    Packed packed = Packed.of(codec, run);
    assertTrue(packed.promise().keepsAtomOrder());
    assertTrue(packed.maxError(run) <= packed.promise().amount(), codec);
    return packed;
  }
}
