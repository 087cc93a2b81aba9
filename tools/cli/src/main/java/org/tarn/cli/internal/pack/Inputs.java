package org.tarn.cli.internal.pack;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.cli.internal.unpack.Slice;
import org.tarn.data.Frame;
import org.tarn.formats.ImportOptions;

/** Hands out the inputs of a pack in their order. Some options need their first frames ahead. */
final class Inputs implements Closeable {
  /** The first frame of an input that has a clock. */
  record Start(Moment moment, FrameDigest digest) {}

  private static final class Entry {
    final Location location;
    @Nullable Start start;

    /** A pipe cannot be opened again, so it waits here after its first frame was read. */
    @Nullable Part opened;

    Entry(Location location) {
      this.location = location;
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private final ImportOptions reading;
  private @Nullable Editor editor;
  private final Restoring restoring;

  /** Parts from version 1.0 fit an archive from it only while all have the same wrong units. */
  private final boolean keepsStoredUnits;

  private int next;

  private Inputs(PackJob job, Optional<TarnReader> continued) throws IOException {
    keepsStoredUnits =
        continued.isPresent() && OlderFrames.wrongUnitsOf(continued.get()).isPresent();
    reading = job.inputOptions();
    restoring = job.restoring();
    job.inputs().forEach(location -> entries.add(new Entry(location)));
  }

  static Inputs of(PackJob job, Optional<TarnReader> continued) throws IOException {
    Inputs inputs = new Inputs(job, continued);
    try {
      boolean dropsEarlier = job.overlap() == Overlap.DROP_EARLIER;
      if (dropsEarlier && job.edits().setsTimes()) {
        throw new UsageException(
            "--drop-overlap earlier goes by the inputs' own times; join them first, then pack the archive with --dt or --t0");
      }
      if (job.inputs().size() > 1 && (job.sorts() || dropsEarlier)) {
        inputs.readStarts();
      }
      if (job.sorts()) {
        inputs.sort();
      }
      if (dropsEarlier) {
        inputs.requireOrder();
      }
      inputs.editor = new Editor(job.edits(), inputs.forward(job.edits().frames()), continued);
      return inputs;
    } catch (IOException | RuntimeException e) {
      inputs.close();
      throw e;
    }
  }

  private Part open(Entry entry) throws IOException {
    Trajectory trajectory = Trajectory.open(entry.location, reading, restoring != Restoring.OFF);
    if (keepsStoredUnits) {
      trajectory.keepStoredUnits();
    }
    return Part.of(entry.location, trajectory);
  }

  private void readStarts() throws IOException {
    for (Entry entry : entries) {
      Part part = open(entry);
      Moment moment = Moment.of(part.frame());
      if (part.hasFrames() && moment.hasClock()) {
        entry.start = new Start(moment, FrameDigest.of(part.frame()));
      }
      if (entry.location.isSeekable()) {
        part.close();
      } else {
        entry.opened = part;
      }
    }
  }

  /** Sorts by each clock that every input has. Each sort keeps the order of the last in a tie. */
  private void sort() {
    entries.sort(Comparator.comparing(entry -> entry.location.name(), NumberedNames.ORDER));
    if (entries.stream().anyMatch(entry -> entry.start == null)) {
      return;
    }
    if (entries.stream().allMatch(entry -> moment(entry).step().isPresent())) {
      entries.sort(Comparator.comparingLong(entry -> moment(entry).step().getAsLong()));
    }
    if (entries.stream().allMatch(entry -> moment(entry).time().isPresent())) {
      entries.sort(Comparator.comparingDouble(entry -> moment(entry).time().getAsDouble()));
    }
  }

  private static Moment moment(Entry entry) {
    return Optional.ofNullable(entry.start).orElseThrow().moment();
  }

  /** In a wrong order, such as a shell gives numbered files, whole inputs would be dropped. */
  private void requireOrder() {
    List<Entry> timed = entries.stream().filter(entry -> entry.start != null).toList();
    for (int i = 1; i < timed.size(); i++) {
      Entry earlier = timed.get(i - 1);
      Entry later = timed.get(i);
      if (moment(later).compareTo(moment(earlier)) < 0) {
        throw new UsageException(
            later.location.name()
                + " starts at "
                + moment(later)
                + ", before "
                + earlier.location.name()
                + ", which --drop-overlap earlier would drop whole; give --sort, or leave it out");
      }
    }
  }

  boolean hasNext() {
    return next < entries.size();
  }

  /** Opens the next input, which the caller closes. */
  Part next() throws IOException {
    Entry entry = entries.get(next++);
    Part part = entry.opened == null ? open(entry) : entry.opened;
    entry.opened = null;
    return Objects.requireNonNull(editor).edit(part);
  }

  /** Ends the inputs once all have been read. */
  void finish() {
    Objects.requireNonNull(editor).finish();
  }

  /** A slice that counts from the end needs a pass of its own, to count the frames. */
  private Slice forward(Optional<Slice> given) throws IOException {
    Slice slice = given.orElseGet(() -> Slice.parse(":"));
    if (slice.isForward()) {
      return slice;
    }
    FrameCounter counter = new FrameCounter();
    for (Entry entry : entries) {
      if (!entry.location.isSeekable()) {
        throw new UsageException("--frames: the frames of a pipe cannot be counted from the end");
      }
      try (Trajectory trajectory = Trajectory.open(entry.location, reading)) {
        Frame frame = new Frame();
        for (boolean isFirst = true; trajectory.next(frame); isFirst = false) {
          counter.count(frame, isFirst);
        }
      }
    }
    return slice.forwardOf(counter.total());
  }

  /** Returns the start of the inputs that are still to come, if it was read. */
  Optional<Start> nextStart() {
    return entries.stream()
        .skip(next)
        .flatMap(entry -> Optional.ofNullable(entry.start).stream())
        .findFirst();
  }

  @Override
  public void close() throws IOException {
    for (Entry entry : entries) {
      if (entry.opened != null) {
        entry.opened.close();
      }
    }
  }
}
