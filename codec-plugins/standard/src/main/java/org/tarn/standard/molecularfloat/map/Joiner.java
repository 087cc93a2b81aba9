package org.tarn.standard.molecularfloat.map;

import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.BitReader;

/** Makes values of points and their tails, frame after frame. */
public final class Joiner {
  /** Values at a time: whole vectors, and few enough for the first-level cache. */
  static final int CHUNK = 3 * 256;

  private final ValueMap map;
  private final int[] points;
  private final int columns;
  private final BitReader tailBits;
  private final @Nullable HeldTails held;
  private final double[] numbers = new double[CHUNK];
  private final long[] tails = new long[CHUNK];

  /**
   * Creates the joiner of one tile.
   *
   * @param columns the points in a frame
   * @param holds whether a point that stays keeps its tail
   */
  public Joiner(ValueMap map, int[] points, int columns, BitReader tailBits, boolean holds) {
    this.map = map;
    this.points = points;
    this.columns = columns;
    this.tailBits = tailBits;
    held = holds ? new HeldTails(map.scale(), points, columns) : null;
  }

  /** Puts the values of the next frame's points in a tile, from an index on. */
  public void join(int frame, Tile tile, int start) throws DamagedPayloadException {
    PlainFloats plain = held == null ? PlainFloats.of(tile, map) : null;
    if (plain != null) {
      int from = frame * columns;
      plain.join(tailBits, points, from, from + columns, tile.floats(), start - from);
      return;
    }
    for (int column = 0; column < columns; column += CHUNK) {
      int at = frame * columns + column;
      int count = Math.min(CHUNK, columns - column);
      if (held == null) {
        map.scale().readTails(tailBits, points, at, count, tails);
      } else {
        held.read(tailBits, at, count, tails);
      }
      map.scale().join(points, at, tails, count, numbers);
      map.applySteps(numbers, count, tile, frame);
      TileValues.store(numbers, count, tile, start + column);
    }
  }

  /** Checks that no tails are left after the last frame. */
  public void requireEnd() throws DamagedPayloadException {
    tailBits.requireEnd();
  }
}
