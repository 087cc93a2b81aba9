package org.tarn.papers.internal.curve;

import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** Access to the values of an {@code F32} or {@code F64} tile as doubles. */
public final class Reals {
  private Reals() {}

  /** Fills an array with the values from the start of a frame on. */
  public static void read(Tile tile, int frame, double[] into) {
    int from = frame * tile.atoms() * tile.components();
    if (tile.type() == TileType.F64) {
      System.arraycopy(tile.doubles(), from, into, 0, into.length);
      return;
    }
    float[] floats = tile.floats();
    for (int i = 0; i < into.length; i++) {
      into[i] = floats[from + i];
    }
  }

  /** Stores an array from the start of a frame on, rounded to the tile's type. */
  public static void write(double[] values, Tile tile, int frame) {
    int from = frame * tile.atoms() * tile.components();
    if (tile.type() == TileType.F64) {
      System.arraycopy(values, 0, tile.doubles(), from, values.length);
      return;
    }
    float[] floats = tile.floats();
    for (int i = 0; i < values.length; i++) {
      floats[from + i] = (float) values[i];
    }
  }

  /** Returns the largest magnitude, which is not finite if any value is not. */
  public static double largest(Tile tile) {
    int length = tile.length();
    // Without their signs, floats sort as their bits do, with NaN last.
    if (tile.type() == TileType.F64) {
      double[] doubles = tile.doubles();
      long bits = 0;
      for (int i = 0; i < length; i++) {
        bits = Math.max(bits, Double.doubleToRawLongBits(doubles[i]) & Long.MAX_VALUE);
      }
      return Double.longBitsToDouble(bits);
    }
    float[] floats = tile.floats();
    int bits = 0;
    for (int i = 0; i < length; i++) {
      bits = Math.max(bits, Float.floatToRawIntBits(floats[i]) & Integer.MAX_VALUE);
    }
    return Float.intBitsToFloat(bits);
  }
}
