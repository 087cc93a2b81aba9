package org.tarn.internal.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tarn.data.Frame;
import org.tarn.data.Values;
import org.tarn.internal.layout.FrameColumns;
import org.tarn.internal.layout.FrameHeader;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.work.ArrayPool;

/** The frames of the set that is being filled, and the decision that it is full. */
final class SetBuffer {
  /** A constant and not a share of the heap, so that the same input gives the same file. */
  private static final long DEFAULT_BYTES = 48 << 20;

  private static final long MOST_BYTES = 1 << 30;
  private static final int MOST_RUNS = 1 << 14;
  private static final int USUAL_FRAMES = 32;
  private static final int FIRST_SAMPLE = 16;

  private final int chosenFrames;
  private final ArrayPool arrays = new ArrayPool();
  private final Map<ChannelEncoding, Integer> lastStoredFrames = new HashMap<>();
  private Map<ChannelEncoding, List<RunBuffer>> runs = new LinkedHashMap<>();
  private List<FrameHeader> frames = new ArrayList<>();
  private String timeUnit = "";
  private String cellUnit = "";
  private long bytes;
  private long lastFrameBytes;
  private int runCount;
  private int wantedFrames = FIRST_SAMPLE;
  private int nextSample = FIRST_SAMPLE;

  /** One channel of a frame, ready to be stored. */
  record Prepared(ChannelEncoding encoding, Values values, long bytes) {}

  /** A full set. */
  record Sealed(FrameColumns columns, Map<ChannelEncoding, List<RunBuffer>> runs, long bytes) {}

  SetBuffer(int chosenFrames) {
    this.chosenFrames = chosenFrames;
  }

  boolean isEmpty() {
    return frames.isEmpty();
  }

  /** Returns whether a frame with so many channels could break the limit on a table's size. */
  boolean lacksRoomFor(int channels) {
    return (frames.size() + 1L) * (runs.size() + channels) > Limits.CHANNEL_FRAMES_PER_SET;
  }

  void add(Frame frame, List<Prepared> channels) {
    long frameBytes = channels.stream().mapToLong(Prepared::bytes).sum();
    int mostFrames = (int) Math.min(mostFrames(), budget() / Math.max(1, frameBytes));
    long before = bytes;
    for (Prepared channel : channels) {
      List<RunBuffer> own = runs.computeIfAbsent(channel.encoding(), key -> new ArrayList<>());
      if (own.isEmpty() || !add(own.get(own.size() - 1), channel, mostFrames)) {
        int expected = own.isEmpty() ? lastStoredFrames.getOrDefault(channel.encoding(), 1) : 1;
        RunBuffer run =
            new RunBuffer(channel.values(), Math.max(1, Math.min(expected, mostFrames)), arrays);
        add(run, channel, mostFrames);
        own.add(run);
        runCount++;
      }
    }
    lastFrameBytes = bytes - before;
    frames.add(FrameHeader.of(frame));
    timeUnit = frame.time().isPresent() ? frame.timeUnit() : timeUnit;
    cellUnit = frame.cell().isPresent() ? frame.cell().get().unit() : cellUnit;
  }

  private boolean add(RunBuffer run, Prepared channel, int mostFrames) {
    long before = run.storedBytes();
    boolean added = run.add(frames.size(), channel.values(), channel.bytes(), mostFrames);
    // A string in an array takes more than its bytes.
    int overhead = channel.values().array() instanceof String[] ? 8 : 1;
    bytes += overhead * (run.storedBytes() - before);
    return added;
  }

  private long budget() {
    return chosenFrames > 0 ? MOST_BYTES : DEFAULT_BYTES;
  }

  private int mostFrames() {
    return chosenFrames > 0 ? chosenFrames : Math.max(wantedFrames, USUAL_FRAMES);
  }

  boolean isFull() {
    if (bytes + lastFrameBytes > budget() || runCount >= MOST_RUNS) {
      return true;
    }
    if (chosenFrames > 0) {
      return frames.size() >= chosenFrames;
    }
    if (frames.size() == nextSample) {
      wantedFrames = askCodecs();
      nextSample = frames.size() < USUAL_FRAMES ? Math.min(wantedFrames, USUAL_FRAMES) : -1;
    }
    return frames.size() >= wantedFrames;
  }

  private int askCodecs() {
    FrameColumns columns = new FrameColumns(frames, timeUnit, cellUnit);
    int wanted = 0;
    for (Map.Entry<ChannelEncoding, List<RunBuffer>> channel : runs.entrySet()) {
      RawRun raw = channel.getValue().get(channel.getValue().size() - 1).toRawRun();
      if (channel.getKey().leads() && raw.atoms() > 0 && !(raw.values() instanceof String[])) {
        TileEncoder encoder = channel.getKey().encoderFor(raw.run().tileType());
        wanted = Math.max(wanted, encoder.preferredFrames(raw.tile(columns)));
      }
    }
    return wanted < 1 ? USUAL_FRAMES : Math.min(wanted, Limits.FRAMES_PER_SET);
  }

  /** Hands over the frames and starts the next set. */
  Sealed seal() {
    Sealed sealed = new Sealed(new FrameColumns(frames, timeUnit, cellUnit), runs, bytes);
    runs.forEach((channel, own) -> lastStoredFrames.put(channel, own.get(0).storedFrames()));
    runs = new LinkedHashMap<>();
    frames = new ArrayList<>();
    timeUnit = "";
    cellUnit = "";
    bytes = 0;
    runCount = 0;
    nextSample = Math.min(wantedFrames, FIRST_SAMPLE);
    return sealed;
  }
}
