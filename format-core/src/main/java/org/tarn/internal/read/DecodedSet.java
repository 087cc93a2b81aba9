package org.tarn.internal.read;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.tarn.data.AtomRanges;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Selection;
import org.tarn.data.Values;
import org.tarn.internal.layout.FrameHeader;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.layout.Run;
import org.tarn.internal.layout.TiledRun;
import org.tarn.internal.read.SetDecoder.PendingTile;
import org.tarn.internal.read.SetDecoder.Request;
import org.tarn.io.TooLargeException;

/** The decoded tiles of a request, from which one thread at a time takes frames. */
public final class DecodedSet {
  private final SetDecoder decoder;
  private final Request request;
  private final List<TiledRun<PendingTile>> runs;

  /** Each channel's runs, in the order of their frames. */
  private final List<List<TiledRun<PendingTile>>> channels = new ArrayList<>();

  DecodedSet(SetDecoder decoder, Request request, List<TiledRun<PendingTile>> runs) {
    this.decoder = decoder;
    this.request = request;
    this.runs = runs;
    for (int start = 0, end = 1; start < runs.size(); end++) {
      if (end == runs.size()
          || !runs.get(end).run().channel().equals(runs.get(start).run().channel())) {
        channels.add(runs.subList(start, end));
        start = end;
      }
    }
  }

  public FrameSet set() {
    return request.set();
  }

  public boolean offers(long ordinal, Selection selection) {
    long place = ordinal - set().firstFrame();
    return place >= request.first()
        && place <= request.last()
        && request.selection().equals(selection);
  }

  public void fill(long ordinal, Frame frame) throws IOException {
    int place = (int) (ordinal - set().firstFrame());
    FrameHeader header = set().columns().frames().get(place);
    AtomRanges atoms = request.selection().atoms();
    int atomCount = atoms.countBelow((int) Math.min(header.atomCount(), Integer.MAX_VALUE));
    requireArray(atomCount);
    List<Values> present = new ArrayList<>(channels.size());
    for (List<TiledRun<PendingTile>> channel : channels) {
      TiledRun<PendingTile> tiled = lastStartingBy(channel, place);
      int index = Collections.binarySearch(tiled.run().frames(), place);
      if (index >= 0) {
        present.add(gather(tiled, tiled.run().repeated() ? 0 : index, atomCount, frame));
      }
    }
    frame.reset(atomCount).setOrdinal(ordinal).setCell(header.cell().orElse(null));
    header.step().ifPresent(frame::setStep);
    header.time().ifPresent(time -> frame.setTime(time, set().columns().timeUnit()));
    present.forEach(frame::put);
  }

  private static TiledRun<PendingTile> lastStartingBy(List<TiledRun<PendingTile>> runs, int place) {
    int low = 0;
    for (int high = runs.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (runs.get(middle).run().frames().get(0) <= place) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return runs.get(low);
  }

  private Values gather(TiledRun<PendingTile> tiled, int storedFrame, int atomCount, Frame previous)
      throws IOException {
    Run run = tiled.run();
    Channel channel = run.channel();
    AtomRanges atoms = channel.variesByAtom() ? request.selection().atoms() : AtomRanges.ALL;
    int length =
        requireArray((long) channel.components() * (channel.variesByAtom() ? atomCount : 1));
    Object array;
    try {
      array = arrayFor(run, length, previous);
    } catch (OutOfMemoryError e) {
      // The set was known to fit, but not the frames that the caller holds.
      throw new TooLargeException(decoder.input().name(), subject(), e);
    }
    int filled = 0;
    for (PendingTile tile : tiled.tiles()) {
      Object values = decoder.workers().await(tile.values());
      filled = AtomGather.copy(atoms, tile.entry(), values, storedFrame, array, filled);
    }
    Grid grid = run.grid();
    return grid == null ? Values.of(channel, array) : Values.onGrid(channel, (int[]) array, grid);
  }

  private static Object arrayFor(Run run, int length, Frame previous) {
    Class<?> element =
        switch (run.tileType()) {
          case F32 -> float.class;
          case F64 -> double.class;
          case I32, GRID -> int.class;
          case I64 -> long.class;
          case BYTES -> String.class;
        };
    Values old = previous.get(run.channel().name()).orElse(null);
    return old != null
            && old.length() == length
            && old.array().getClass().getComponentType() == element
        ? old.array()
        : Array.newInstance(element, length);
  }

  private int requireArray(long length) throws TooLargeException {
    if (length > Limits.ARRAY_LENGTH) {

      throw new TooLargeException(decoder.input().name(), subject(), length * Float.BYTES);
    }
    return (int) length;
  }

  private String subject() {
    return "a frame of the set at byte " + set().table().offset();
  }

  /** Gives up the tiles' arrays and any decoding that has not started. */
  public void release() {
    for (TiledRun<PendingTile> run : runs) {
      for (PendingTile tile : run.tiles()) {
        if (!tile.values().cancel(false) && !tile.values().isCompletedExceptionally()) {
          decoder.tiles().recycle(tile.entry(), tile.values().join());
        }
      }
    }
  }
}
