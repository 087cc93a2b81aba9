package org.tarn.internal.layout;

import java.io.IOException;
import java.util.List;
import org.tarn.data.Channel;

/**
 * A frame table that was read from a file.
 *
 * @param runs the runs of every channel, in file order
 * @param end the offset of the byte after the last tile
 */
public record FrameSet(
    Extent table,
    long firstFrame,
    FrameColumns columns,
    List<ModelReference> models,
    List<TiledRun<TileEntry>> runs,
    long end) {

  public static FrameSet read(Block block) throws IOException {
    return new FrameTableReader(block).read();
  }

  /** Returns the ordinal after the last frame. */
  public long endFrame() {
    return firstFrame + columns.count();
  }

  public boolean holds(long ordinal) {
    return ordinal >= firstFrame && ordinal < endFrame();
  }

  public List<Channel> channels() {
    return runs.stream().map(tiled -> tiled.run().channel()).distinct().toList();
  }

  public List<TileEntry> tiles() {
    return runs.stream().flatMap(tiled -> tiled.tiles().stream()).toList();
  }

  public IndexEntry indexEntry() {
    return IndexEntry.ofSet(table, columns);
  }
}
