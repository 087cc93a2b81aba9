package org.tarn.internal.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tarn.codec.TileType;
import org.tarn.data.AtomRanges;
import org.tarn.data.Selection;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.Run;
import org.tarn.internal.layout.TileEntry;
import org.tarn.internal.layout.TiledRun;

/**
 * The selected tiles of the frames {@code first}, {@code first + stride} and so on up to {@code
 * last}, as places in the set.
 */
public record Request(FrameSet set, Selection selection, int first, int last, int stride) {
  /** The objects that follow a tile from its block to its values. */
  private static final int HEAP_PER_TILE = 400;

  public static Request whole(FrameSet set, Selection selection) {
    return new Request(set, selection, 0, set.columns().count() - 1, 1);
  }

  boolean wants(int place) {
    return place >= first && place <= last && (place - first) % stride == 0;
  }

  /** Returns how many of a run's stored frames must be decoded: 0 if it has no wanted frame. */
  int framesNeeded(Run run) {
    List<Integer> frames = run.frames();
    int found = Collections.binarySearch(frames, last);
    for (int i = found >= 0 ? found : -found - 2; i >= 0 && frames.get(i) >= first; i--) {
      if (wants(frames.get(i))) {
        return run.repeated() ? 1 : i + 1;
      }
    }
    return 0;
  }

  /** Returns the runs that have a wanted frame, with their selected tiles. */
  List<TiledRun<TileEntry>> runs() {
    List<TiledRun<TileEntry>> wanted = new ArrayList<>();
    for (TiledRun<TileEntry> tiled : set.runs()) {
      Run run = tiled.run();
      if (selection.includes(run.channel().name()) && framesNeeded(run) > 0) {
        AtomRanges atoms = run.channel().variesByAtom() ? selection.atoms() : AtomRanges.ALL;
        wanted.add(
            new TiledRun<>(
                run, tiled.tiles().stream().filter(t -> AtomGather.touches(atoms, t)).toList()));
      }
    }
    return wanted;
  }

  /** Returns the memory that the request takes, with its set's table. */
  long bytes() {
    return set.heapBytes() + bytes(runs());
  }

  /** Returns the memory that runs take: stored and decoded tiles, and one frame of each channel. */
  static long bytes(List<TiledRun<TileEntry>> runs) {
    long bytes = 0;
    long frameBytes = 0;
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i).run();
      int width = run.tileType() == TileType.BYTES ? Long.BYTES : run.tileType().width();
      long ownFrameBytes = 0;
      for (TileEntry tile : runs.get(i).tiles()) {
        bytes += HEAP_PER_TILE + tile.extent().storedLength() + run.values(tile.atoms()) * width;
        ownFrameBytes += (long) tile.atoms() * run.channel().components() * width;
      }
      boolean sameChannel = i > 0 && runs.get(i - 1).run().channel().equals(run.channel());
      long counted = sameChannel ? frameBytes : 0;
      frameBytes = Math.max(counted, ownFrameBytes);
      bytes += frameBytes - counted;
    }
    return bytes;
  }
}
