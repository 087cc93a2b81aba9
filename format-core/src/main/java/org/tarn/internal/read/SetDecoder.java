package org.tarn.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.tarn.codec.TileType;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.layout.TileEntry;
import org.tarn.internal.layout.TiledRun;
import org.tarn.internal.work.Memory;
import org.tarn.util.Workers;

/** Reads the tiles of a frame set that a request needs, and starts decoding them. Thread-safe. */
public record SetDecoder(BlockInput input, ModelSource models, TileDecoder tiles, Workers workers) {
  /** A generous figure for what a byte of text takes as a share of a Java string. */
  private static final int HEAP_PER_TEXT_BYTE = 12;

  public DecodedSet start(Request request) throws IOException {
    DecodedSet set = new DecodedSet(this, request.set(), request.selection());
    set.include(request);
    return set;
  }

  /**
   * Fetches some runs of a request, and starts decoding them.
   *
   * @param bytes the memory that the set takes so far, which grows by these runs
   */
  List<TiledRun<PendingTile>> start(
      Request request, List<TiledRun<TileEntry>> runs, AtomicLong bytes) throws IOException {
    FrameSet set = request.set();
    List<Extent> tileExtents = new ArrayList<>();
    Set<Extent> modelExtents = new LinkedHashSet<>();
    bytes.addAndGet(Request.bytes(runs));
    for (TiledRun<TileEntry> run : runs) {
      for (TileEntry tile : run.tiles()) {
        tileExtents.add(tile.extent());
        ModelReference model = tile.model();
        if (model != null && modelExtents.add(model.extent())) {
          bytes.addAndGet(model.extent().storedLength());
        }
      }
    }
    requireMemory(set, bytes.get());
    Iterator<BlockInput.Fetched> blocks = input.fetch(tileExtents).iterator();
    Map<Extent, LoadedModel> loaded = models.load(modelExtents);
    TileFaults faults = new TileFaults();
    return TiledRun.map(
        runs,
        tile -> {
          BlockInput.Fetched fetched = blocks.next();
          LoadedModel model = tile.model() == null ? null : loaded.get(tile.model().extent());
          int needed = request.framesNeeded(tile.run());
          Workers.Job<OpenTile> job =
              () -> {
                Block block = fetched.check(BlockKind.TILE);
                reserveText(set, tile, block, bytes);
                return tiles.open(block, tile, set.columns(), model).decodeTo(needed);
              };
          return new PendingTile(tile, needed, workers, () -> faults.run(job));
        });
  }

  /** The size of text shows only in its block's header. */
  private void reserveText(FrameSet set, TileEntry tile, Block block, AtomicLong bytes)
      throws IOException {
    if (tile.run().tileType() == TileType.BYTES) {
      tile.dataOf(block);
      requireMemory(
          set, bytes.addAndGet((long) HEAP_PER_TEXT_BYTE * block.header().decodedLength()));
    }
  }

  private void requireMemory(FrameSet set, long bytes) throws IOException {
    Memory.require(bytes, input.name(), "the frame set", set.table().offset());
  }
}
