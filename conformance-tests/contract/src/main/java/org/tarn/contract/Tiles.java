package org.tarn.contract;

import java.util.stream.IntStream;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;

/** Access to tiles of any type. */
final class Tiles {
  static final Grid GRID = new Grid(1000);

  private static final int SPARE_VALUES = 19;

  private Tiles() {}

  static long bits(Tile tile, int index) {
    return switch (tile.type()) {
      case F32 -> Float.floatToRawIntBits(tile.floats()[index]);
      case F64 -> Double.doubleToRawLongBits(tile.doubles()[index]);
      case I32, GRID -> tile.ints()[index];
      case I64 -> tile.longs()[index];
      case BYTES -> tile.bytes()[index];
    };
  }

  static long[] bits(Tile tile, int from, int to) {
    return IntStream.range(from, to).mapToLong(index -> bits(tile, index)).toArray();
  }

  static void setBits(Tile tile, int index, long bits) {
    switch (tile.type()) {
      case F32 -> tile.floats()[index] = Float.intBitsToFloat((int) bits);
      case F64 -> tile.doubles()[index] = Double.longBitsToDouble(bits);
      case I32, GRID -> tile.ints()[index] = (int) bits;
      case I64 -> tile.longs()[index] = bits;
      case BYTES -> tile.bytes()[index] = (byte) bits;
    }
  }

  static double value(Tile tile, int index) {
    return switch (tile.type()) {
      case F32 -> tile.floats()[index];
      case F64 -> tile.doubles()[index];
      default -> (double) bits(tile, index);
    };
  }

  /** Stores a length in nm: as it is in a float, or else as a point of {@link #GRID}. */
  static void setLength(Tile tile, int index, double length) {
    switch (tile.type()) {
      case F32 -> tile.floats()[index] = (float) length;
      case F64 -> tile.doubles()[index] = length;
      default -> setBits(tile, index, Math.round(length * GRID.resolution()));
    }
  }

  /** Returns a tile whose array is too long and full of leftovers. */
  static Tile dirty(TileType type, int frames, int atoms, int components, long seed) {
    Tile whole = Tile.allocate(type, 1, frames * atoms * components + SPARE_VALUES, 1);
    for (int index = 0; index < whole.length(); index++) {
      setBits(whole, index, (seed + index) * 0x9E37_79B9_7F4A_7C15L);
    }
    Tile tile = Tile.wrap(type, frames, atoms, components, whole.array());
    return type == TileType.GRID ? tile.withGrid(GRID) : tile;
  }

  /** Returns a dirty tile with the shape, the grid and the cells of another. */
  static Tile dirtyLike(Tile tile, long seed) {
    Tile like =
        dirty(tile.type(), tile.frames(), tile.atoms(), tile.components(), seed)
            .withCells(IntStream.range(0, tile.frames()).mapToObj(tile::cell).toList());
    return tile.type() == TileType.GRID ? like.withGrid(tile.grid()) : like;
  }

  static Tile dirtyCopy(Tile tile, long seed) {
    Tile copy = dirtyLike(tile, seed).withFirstAtom(tile.firstAtom());
    System.arraycopy(tile.array(), 0, copy.array(), 0, tile.length());
    return copy;
  }

  /** Returns the bits that follow the values of a dirty tile. */
  static long[] spare(Tile tile) {
    return bits(tile, tile.length(), tile.length() + SPARE_VALUES);
  }
}
