package org.tarn.internal.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.data.Grid;

/**
 * Frames of one channel that have the same atoms and grid, and so share tiles.
 *
 * @param frames their places in the set, rising
 * @param repeated whether one stored frame stands for them all
 */
public record Run(Channel channel, List<Integer> frames, boolean repeated, @Nullable Grid grid) {
  public static TileType tileType(Channel channel, @Nullable Grid grid) {
    if (grid != null) {
      return TileType.GRID;
    }
    return switch (channel.type()) {
      case F32 -> TileType.F32;
      case F64 -> TileType.F64;
      case I32 -> TileType.I32;
      case I64 -> TileType.I64;
      case TEXT -> TileType.BYTES;
    };
  }

  public TileType tileType() {
    return tileType(channel, grid);
  }

  /** Returns the frames whose values the tiles hold. */
  public List<Integer> storedFrames() {
    return repeated ? frames.subList(0, 1) : frames;
  }

  /** Returns the number of values in a tile of so many atoms. */
  public long values(int atoms) {
    return (long) (repeated ? 1 : frames.size()) * atoms * channel.components();
  }
}
