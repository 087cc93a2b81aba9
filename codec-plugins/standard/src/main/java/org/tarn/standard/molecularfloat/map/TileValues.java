package org.tarn.standard.molecularfloat.map;

import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** Reads and writes the values of an F32, F64 or GRID tile, as doubles or as bit patterns. */
public final class TileValues {
  private TileValues() {}

  /** Returns a value's bits. Those of a 32-bit value are extended by their sign. */
  public static long bits(Tile tile, int index) {
    if (tile.type() == TileType.F32) {
      return Float.floatToRawIntBits(tile.floats()[index]);
    }
    return tile.type() == TileType.F64
        ? Double.doubleToRawLongBits(tile.doubles()[index])
        : tile.ints()[index];
  }

  /** Sets a value to the lowest bits of a pattern. */
  public static void setBits(Tile tile, int index, long bits) {
    switch (tile.type()) {
      case F32 -> tile.floats()[index] = Float.intBitsToFloat((int) bits);
      case F64 -> tile.doubles()[index] = Double.longBitsToDouble(bits);
      default -> tile.ints()[index] = (int) bits;
    }
  }

  /** Copies values, from an index on, to the start of an array. */
  public static void load(Tile tile, int at, int count, double[] values) {
    if (tile.type() == TileType.F32) {
      float[] floats = tile.floats();
      for (int i = 0; i < count; i++) {
        values[i] = floats[at + i];
      }
    } else if (tile.type() == TileType.F64) {
      System.arraycopy(tile.doubles(), at, values, 0, count);
    } else {
      int[] ints = tile.ints();
      for (int i = 0; i < count; i++) {
        values[i] = ints[at + i];
      }
    }
  }

  /** Rounds the first values of an array to the tile's type, and puts them at an index. */
  public static void store(double[] values, int count, Tile tile, int at) {
    if (tile.type() == TileType.F32) {
      float[] floats = tile.floats();
      for (int i = 0; i < count; i++) {
        floats[at + i] = (float) values[i];
      }
    } else if (tile.type() == TileType.F64) {
      System.arraycopy(values, 0, tile.doubles(), at, count);
    } else {
      int[] ints = tile.ints();
      for (int i = 0; i < count; i++) {
        ints[at + i] = (int) (long) values[i];
      }
    }
  }
}
