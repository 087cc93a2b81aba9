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
  /** The objects of a model reference, a run or a tile. */
  static final int HEAP_PER_PART = 160;

  private static final int HEAP_PER_FRAME = 320;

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

  /** Returns about how much memory this table takes. A few stored bytes can stand for megabytes. */
  public long heapBytes() {
    long bytes = (long) HEAP_PER_FRAME * columns.count() + (long) HEAP_PER_PART * models.size();
    for (TiledRun<TileEntry> tiled : runs) {
      bytes +=
          (long) Integer.BYTES * tiled.run().frames().size()
              + HEAP_PER_PART * (1L + tiled.tiles().size());
    }
    return bytes;
  }

  /** Returns about how much memory the table and the stored tiles take together. */
  public long storedHeapBytes() {
    return 3 * heapBytes() + end - table.offset();
  }
}
