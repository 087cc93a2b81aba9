package org.tarn.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.tarn.codec.TileType;
import org.tarn.data.AtomRanges;
import org.tarn.data.Selection;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.layout.Run;
import org.tarn.internal.layout.TileEntry;
import org.tarn.internal.layout.TiledRun;
import org.tarn.internal.work.Memory;
import org.tarn.internal.work.Workers;

/** Reads the tiles of a frame set that a request needs, and starts decoding them. Thread-safe. */
public record SetDecoder(BlockInput input, ModelSource models, TileDecoder tiles, Workers workers) {
  /** A generous figure for what a byte of text takes as a share of a Java string. */
  private static final int HEAP_PER_TEXT_BYTE = 12;

  /** The objects that follow a tile from its block to its values. */
  private static final int HEAP_PER_TILE = 320;

  /**
   * A tile on its way.
   *
   * @param values a primitive array, or strings
   */
  record PendingTile(TileEntry entry, CompletableFuture<Object> values) {}

  /** The selected tiles of the frames from {@code first} to {@code last}, as places in the set. */
  public record Request(FrameSet set, Selection selection, int first, int last) {
    public static Request whole(FrameSet set, Selection selection) {
      return new Request(set, selection, 0, set.columns().count() - 1);
    }

    /** Returns how many of a run's frames lie at or before the last wanted one. */
    private int framesUpToLast(Run run) {
      int found = Collections.binarySearch(run.frames(), last);
      return found >= 0 ? found + 1 : -found - 1;
    }

    private List<TiledRun<TileEntry>> runs() {
      List<TiledRun<TileEntry>> wanted = new ArrayList<>();
      for (TiledRun<TileEntry> tiled : set.runs()) {
        Run run = tiled.run();
        int count = framesUpToLast(run);
        if (selection.includes(run.channel().name())
            && count > 0
            && run.frames().get(count - 1) >= first) {
          AtomRanges atoms = run.channel().variesByAtom() ? selection.atoms() : AtomRanges.ALL;
          wanted.add(
              new TiledRun<>(
                  run, tiled.tiles().stream().filter(t -> AtomGather.touches(atoms, t)).toList()));
        }
      }
      return wanted;
    }

    /**
     * Returns the memory that the request takes: table, stored and decoded tiles, and one frame.
     */
    long bytes() {
      long bytes = set.heapBytes();
      for (TiledRun<TileEntry> tiled : runs()) {
        Run run = tiled.run();
        int width = run.tileType() == TileType.BYTES ? Long.BYTES : run.tileType().width();
        for (TileEntry tile : tiled.tiles()) {
          long values = run.values(tile.atoms()) + (long) tile.atoms() * run.channel().components();
          bytes += HEAP_PER_TILE + tile.extent().storedLength() + values * width;
        }
      }
      return bytes;
    }
  }

  public DecodedSet start(Request request) throws IOException {
    FrameSet set = request.set();
    List<TiledRun<TileEntry>> runs = request.runs();
    List<Extent> tileExtents = new ArrayList<>();
    Set<Extent> modelExtents = new LinkedHashSet<>();
    AtomicLong bytes = new AtomicLong(request.bytes());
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
    List<TiledRun<PendingTile>> pending =
        TiledRun.map(
            runs,
            tile -> {
              BlockInput.Fetched fetched = blocks.next();
              LoadedModel model = tile.model() == null ? null : loaded.get(tile.model().extent());
              int needed = tile.run().repeated() ? 1 : request.framesUpToLast(tile.run());
              Workers.Job<Object> job =
                  () -> {
                    Block block = fetched.check(BlockKind.TILE);
                    reserveText(set, tile, block, bytes);
                    return tiles.decode(block, tile, set.columns(), model, needed);
                  };
              return new PendingTile(tile, workers.submit(() -> faults.run(job)));
            });
    return new DecodedSet(this, request, pending);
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
