package org.tarn.internal.read;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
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
import org.tarn.internal.layout.TileEntry;
import org.tarn.internal.layout.TiledRun;
import org.tarn.io.TooLargeException;

/** The runs of a set that requests have asked for, from which one thread at a time takes frames. */
public final class DecodedSet {
  private final SetDecoder decoder;
  private final FrameSet set;
  private final Selection selection;
  private final AtomicLong bytes;

  /** By channel, and by the place of its first frame: each run that was started. */
  private final Map<Channel, NavigableMap<Integer, TiledRun<PendingTile>>> channels =
      new LinkedHashMap<>();

  /** The places of the frames that can be taken. */
  private final BitSet included = new BitSet();

  DecodedSet(SetDecoder decoder, FrameSet set, Selection selection) {
    this.decoder = decoder;
    this.set = set;
    this.selection = selection;
    bytes = new AtomicLong(set.heapBytes());
    // A frame lists its channels in the table's order, whichever run is started first.
    for (TiledRun<TileEntry> tiled : set.runs()) {
      if (selection.includes(tiled.run().channel().name())) {
        channels.computeIfAbsent(tiled.run().channel(), channel -> new TreeMap<>());
      }
    }
  }

  public FrameSet set() {
    return set;
  }

  Selection selection() {
    return selection;
  }

  /** Returns about how much memory the runs take. */
  long bytes() {
    return bytes.get();
  }

  boolean includes(int place) {
    return included.get(place);
  }

  /** Returns whether a request needs no other runs than those that were started. */
  boolean hasRunsFor(Request request) {
    return request.runs().stream().allMatch(tiled -> started(tiled.run()) != null);
  }

  /** Starts on more frames. A run that is partly decoded goes on from where it stopped. */
  void include(Request request) throws IOException {
    List<TiledRun<TileEntry>> missing = new ArrayList<>();
    for (TiledRun<TileEntry> tiled : request.runs()) {
      TiledRun<PendingTile> started = started(tiled.run());
      if (started == null) {
        missing.add(tiled);
      } else {
        int needed = request.framesNeeded(tiled.run());
        started.tiles().forEach(tile -> tile.extendTo(needed));
      }
    }
    for (TiledRun<PendingTile> started : decoder.start(request, missing, bytes)) {
      runsOf(started.run()).put(started.run().frames().get(0), started);
    }
    for (int place = request.first(); place <= request.last(); place += request.stride()) {
      included.set(place);
    }
  }

  private @Nullable TiledRun<PendingTile> started(Run run) {
    return runsOf(run).get(run.frames().get(0));
  }

  private NavigableMap<Integer, TiledRun<PendingTile>> runsOf(Run run) {
    return Objects.requireNonNull(channels.get(run.channel()));
  }

  public void fill(long ordinal, Frame frame) throws IOException {
    int place = (int) (ordinal - set.firstFrame());
    FrameHeader header = set.columns().frames().get(place);
    AtomRanges atoms = selection.atoms();
    int atomCount = atoms.countBelow((int) Math.min(header.atomCount(), Integer.MAX_VALUE));
    requireArray(atomCount);
    List<Values> present = new ArrayList<>(channels.size());
    for (NavigableMap<Integer, TiledRun<PendingTile>> runs : channels.values()) {
      Map.Entry<Integer, TiledRun<PendingTile>> latest = runs.floorEntry(place);
      if (latest == null) {
        continue;
      }
      TiledRun<PendingTile> tiled = latest.getValue();
      int index = Collections.binarySearch(tiled.run().frames(), place);
      if (index >= 0) {
        present.add(gather(tiled, tiled.run().repeated() ? 0 : index, atomCount, frame));
      }
    }
    frame.reset(atomCount).setOrdinal(ordinal).setCell(header.cell().orElse(null));
    header.step().ifPresent(frame::setStep);
    header.time().ifPresent(time -> frame.setTime(time, set.columns().timeUnit()));
    present.forEach(frame::put);
  }

  private Values gather(TiledRun<PendingTile> tiled, int storedFrame, int atomCount, Frame previous)
      throws IOException {
    Run run = tiled.run();
    Channel channel = run.channel();
    AtomRanges atoms = channel.variesByAtom() ? selection.atoms() : AtomRanges.ALL;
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
      Object values = tile.values();
      filled = AtomGather.copy(atoms, tile.entry, values, storedFrame, array, filled);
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
    return "a frame of the set at byte " + set.table().offset();
  }

  /** Gives up the tiles' arrays and any decoding that has not started. */
  public void release() {
    for (NavigableMap<Integer, TiledRun<PendingTile>> runs : channels.values()) {
      runs.values().forEach(run -> run.tiles().forEach(tile -> tile.release(decoder.tiles())));
      runs.clear();
    }
    included.clear();
  }
}
