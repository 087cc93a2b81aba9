package org.tarn.standard.molecularfloat.map;

import org.jspecify.annotations.Nullable;
import org.tarn.codec.Tile;
import org.tarn.coding.BitWriter;

/**
 * Cuts a tile's values into points and tails. It joins them again as a decoder will, and whatever
 * comes out differently becomes an exception, so no map can lose a bit.
 */
public final class Splitter {
  private final Tile tile;
  private final ValueMap map;
  private final int columns;
  private final int[] points;
  private final @Nullable PlainFloats plain;
  private final double[] numbers = new double[Joiner.CHUNK];
  private final long[] tails = new long[Joiner.CHUNK];

  /** Takes an array for the points, at least as long as the tile. */
  public Splitter(Tile tile, ValueMap map, int[] points) {
    this.tile = tile;
    this.map = map;
    this.points = points;
    plain = PlainFloats.of(tile, map);
    columns = tile.atoms() * tile.components();
  }

  /** Finds the points alone. */
  public void findPoints() {
    for (int frame = 0; frame < tile.frames(); frame++) {
      for (int column = 0; column < columns; column += Joiner.CHUNK) {
        int at = frame * columns + column;
        int count = Math.min(Joiner.CHUNK, columns - column);
        if (plain == null || !plain.split(tile.floats(), at, at + count, points, null)) {
          split(frame, at, count);
        }
      }
    }
  }

  /**
   * Finds the points, and writes the rest.
   *
   * @param holds whether a point that stays keeps its tail
   */
  public void write(boolean holds, BitWriter tailBits, ExceptionWriter exceptions) {
    HeldTails held = holds ? new HeldTails(map.scale(), points, columns) : null;
    Tile joined = Tile.allocate(tile.type(), 1, Joiner.CHUNK, 1);
    for (int frame = 0; frame < tile.frames(); frame++) {
      for (int column = 0; column < columns; column += Joiner.CHUNK) {
        int at = frame * columns + column;
        int count = Math.min(Joiner.CHUNK, columns - column);
        if (!holds
            && plain != null
            && plain.split(tile.floats(), at, at + count, points, tailBits)) {
          continue;
        }
        boolean exact = split(frame, at, count);
        writeTails(held, at, count, tailBits);
        if (!exact || holds || !map.steps().isEmpty()) {
          map.scale().join(points, at, tails, count, numbers);
          map.applySteps(numbers, count, tile, frame);
          TileValues.store(numbers, count, joined, 0);
          exceptions.addDifferences(tile, at, joined, count);
        }
      }
    }
  }

  private void writeTails(@Nullable HeldTails held, int at, int count, BitWriter out) {
    if (held == null) {
      map.scale().writeTails(points, at, tails, count, out);
    } else {
      held.write(at, count, tails, out);
    }
  }

  private boolean split(int frame, int at, int count) {
    TileValues.load(tile, at, count, numbers);
    map.undoSteps(numbers, count, tile, frame);
    boolean exact = map.scale().split(numbers, count, points, at, tails);
    // A value without a point borrows a near one, which is cheap and keeps bonds short.
    int back = frame > 0 ? columns : tile.components();
    for (int i = at; !exact && i < at + count; i++) {
      if (points[i] == Scale.NO_POINT) {
        points[i] = i >= back ? points[i - back] : 0;
      }
    }
    return exact;
  }
}
