package org.tarn.contract;

import java.util.random.RandomGenerator;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** Throws atoms of a run out of place. */
final class Outliers {
  private static final double[] SPECIAL = {
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    -0.0,
    0,
    Float.MIN_VALUE,
    Double.MIN_VALUE,
    Float.MAX_VALUE,
    -Double.MAX_VALUE,
    Integer.MIN_VALUE,
    Integer.MAX_VALUE
  };

  private Outliers() {}

  /** Returns how many powers of two a value of a type can be thrown by. */
  static int powers(TileType type) {
    return Byte.SIZE * type.width();
  }

  /** Returns a copy in which one atom, or a few neighbours, are off by about 2^power grid steps. */
  static Tile added(Tile run, double resolution, int power, RandomGenerator choices) {
    Tile spoiled = run.copyOfAtoms(0, run.atoms());
    int frame = choices.nextInt(run.frames());
    int atom = choices.nextInt(run.atoms());
    int count = choices.nextInt(16) == 15 ? choices.nextInt(1, 40) : choices.nextInt(1, 3);
    for (int i = 0; i < count; i++) {
      int end = choices.nextInt(8) == 7 ? run.frames() : frame + 1;
      int way = choices.nextInt(10);
      for (int c = 0; c < run.components(); c++) {
        double share = way < 3 ? choices.nextInt(3) - 1 : (short) choices.nextInt() / 16384.0;
        double steps = Math.scalb(share, power) + (way == 2 ? choices.nextInt(512) - 256 : 0);
        for (int f = frame; f < end; f++) {
          int index = (f * run.atoms() + atom) * run.components() + c;
          switch (way) {
            case 7 -> Tiles.setBits(spoiled, index, Tiles.bits(run, index) ^ 1L << power);
            case 8 -> Tiles.setBits(spoiled, index, choices.nextLong());
            case 9 -> set(spoiled, index, SPECIAL[choices.nextInt(SPECIAL.length)]);
            default -> add(spoiled, index, steps, resolution);
          }
        }
      }
      atom = (atom + choices.nextInt(1, 4)) % run.atoms();
    }
    return spoiled;
  }

  /** Returns a copy in which one atom of one frame is off by exactly 2^power grid steps. */
  static Tile single(Tile run, double resolution, int power, RandomGenerator choices) {
    Tile spoiled = run.copyOfAtoms(0, run.atoms());
    int first = choices.nextInt(run.frames() * run.atoms()) * run.components();
    for (int c = 0; c < run.components(); c++) {
      add(spoiled, first + c, Math.scalb(choices.nextBoolean() ? 1.0 : -1.0, power), resolution);
    }
    return spoiled;
  }

  private static void add(Tile tile, int index, double steps, double resolution) {
    if (isFloat(tile)) {
      Tiles.setLength(tile, index, Tiles.value(tile, index) + steps / resolution);
    } else {
      Tiles.setBits(tile, index, Tiles.bits(tile, index) + (long) steps);
    }
  }

  private static void set(Tile tile, int index, double value) {
    if (isFloat(tile)) {
      Tiles.setLength(tile, index, value);
    } else {
      Tiles.setBits(tile, index, (long) value);
    }
  }

  private static boolean isFloat(Tile tile) {
    return tile.type() == TileType.F32 || tile.type() == TileType.F64;
  }
}
