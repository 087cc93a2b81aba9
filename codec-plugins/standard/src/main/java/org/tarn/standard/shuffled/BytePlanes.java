package org.tarn.standard.shuffled;

import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** Groups bytes by significance, so that the high ones, which change slowly, lie side by side. */
final class BytePlanes {
  private BytePlanes() {}

  static int size(Tile tile) {
    return tile.length() * tile.type().width();
  }

  /** Returns an array to hold the planes: the tile's own if its values are bytes. */
  static byte[] bufferFor(Tile tile) {
    return tile.type() == TileType.BYTES ? tile.bytes() : new byte[size(tile)];
  }

  /** Returns an array that starts with the planes of a tile. */
  static byte[] split(Tile tile) {
    byte[] planes = bufferFor(tile);
    int n = tile.length();
    switch (tile.type()) {
      case F32 -> {
        float[] values = tile.floats();
        for (int i = 0; i < n; i++) {
          put32(planes, i, n, Float.floatToRawIntBits(values[i]));
        }
      }
      case F64 -> {
        double[] values = tile.doubles();
        for (int i = 0; i < n; i++) {
          put64(planes, i, n, Double.doubleToRawLongBits(values[i]));
        }
      }
      case I32, GRID -> {
        int[] values = tile.ints();
        for (int i = 0; i < n; i++) {
          put32(planes, i, n, values[i]);
        }
      }
      case I64 -> {
        long[] values = tile.longs();
        for (int i = 0; i < n; i++) {
          put64(planes, i, n, values[i]);
        }
      }
      case BYTES -> {}
    }
    return planes;
  }

  /** Fills the frames that are needed from the array that {@link #bufferFor} gave. */
  static void join(byte[] planes, Tile tile) {
    int n = tile.length();
    int needed = tile.framesNeeded() * tile.atoms() * tile.components();
    switch (tile.type()) {
      case F32 -> {
        float[] values = tile.floats();
        for (int i = 0; i < needed; i++) {
          values[i] = Float.intBitsToFloat(get32(planes, i, n));
        }
      }
      case F64 -> {
        double[] values = tile.doubles();
        for (int i = 0; i < needed; i++) {
          values[i] = Double.longBitsToDouble(get64(planes, i, n));
        }
      }
      case I32, GRID -> {
        int[] values = tile.ints();
        for (int i = 0; i < needed; i++) {
          values[i] = get32(planes, i, n);
        }
      }
      case I64 -> {
        long[] values = tile.longs();
        for (int i = 0; i < needed; i++) {
          values[i] = get64(planes, i, n);
        }
      }
      case BYTES -> {}
    }
  }

  private static void put32(byte[] planes, int at, int plane, int value) {
    planes[at] = (byte) value;
    planes[at + plane] = (byte) (value >> 8);
    planes[at + 2 * plane] = (byte) (value >> 16);
    planes[at + 3 * plane] = (byte) (value >> 24);
  }

  private static void put64(byte[] planes, int at, int plane, long value) {
    put32(planes, at, plane, (int) value);
    put32(planes, at + 4 * plane, plane, (int) (value >> 32));
  }

  private static int get32(byte[] planes, int at, int plane) {
    return (planes[at] & 0xFF)
        | (planes[at + plane] & 0xFF) << 8
        | (planes[at + 2 * plane] & 0xFF) << 16
        | planes[at + 3 * plane] << 24;
  }

  private static long get64(byte[] planes, int at, int plane) {
    return Integer.toUnsignedLong(get32(planes, at, plane))
        | (long) get32(planes, at + 4 * plane, plane) << 32;
  }
}
