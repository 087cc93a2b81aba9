package org.tarn.codec;

/** What the values of a {@link Tile} are. */
public enum TileType {
  /** Floats, in {@link Tile#floats}. */
  F32(4),
  /** Doubles, in {@link Tile#doubles}. */
  F64(8),
  /** Integers, in {@link Tile#ints}. */
  I32(4),
  /** Long integers, in {@link Tile#longs}. */
  I64(8),
  /** The grid points of a floating-point channel, in {@link Tile#ints}. */
  GRID(4),
  /** Text, topology or an attachment, in {@link Tile#bytes}: one frame and one component. */
  BYTES(1);

  private final int width;

  TileType(int width) {
    this.width = width;
  }

  /** Returns the bytes in one value. */
  public int width() {
    return width;
  }
}
