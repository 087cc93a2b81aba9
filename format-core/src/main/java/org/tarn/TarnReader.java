package org.tarn;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameRange;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.data.RecipeBlock;
import org.tarn.data.Selection;
import org.tarn.data.Topology;
import org.tarn.internal.layout.Bounds;
import org.tarn.internal.layout.Contents.AttachmentEntry;
import org.tarn.internal.read.FrameSearch;
import org.tarn.internal.read.OpenArchive;
import org.tarn.internal.read.RandomAccess;
import org.tarn.internal.read.RangeCursor;
import org.tarn.internal.read.RecipeFinder;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;
import org.tarn.util.Workers;

/**
 * Reads the frames of an archive in any order. Several threads may use one reader at once. It sees
 * the archive as it was when it was opened, and takes no lock.
 *
 * <p>Faults of the archive are subclasses of {@link TarnException}.
 */
public final class TarnReader implements Closeable {
  private final ByteSource source;
  private final Workers workers;
  private final OpenArchive archive;
  private final RandomAccess frames;

  private TarnReader(ByteSource source, ReaderOptions options) throws IOException {
    this.source = source;
    workers = new Workers(options.threads());
    archive = OpenArchive.open(source, options.codecs(), workers, options.warnings());
    frames = new RandomAccess(archive.index(), archive.decoder());
  }

  /** Opens a file. */
  public static TarnReader open(Path file) throws IOException {
    return open(file, ReaderOptions.DEFAULT);
  }

  /** Opens a file. */
  public static TarnReader open(Path file, ReaderOptions options) throws IOException {
    return open(ByteSource.of(file), options);
  }

  /** Opens any bytes, and takes over closing them. */
  public static TarnReader open(ByteSource source) throws IOException {
    return open(source, ReaderOptions.DEFAULT);
  }

  /**
   * Opens any bytes, and takes over closing them. A closed archive costs a few reads; one whose
   * writer is still running, or was killed, costs one or two for each frame set.
   */
  public static TarnReader open(ByteSource source, ReaderOptions options) throws IOException {
    try {
      return new TarnReader(source, options);
    } catch (IOException | RuntimeException e) {
      source.close();
      throw e;
    }
  }

  OpenArchive archive() {
    return archive;
  }

  /** Returns the number of frames. */
  public long frameCount() {
    return archive.index().frameCount();
  }

  /** Returns every channel that some frame has. */
  public List<Channel> channels() {
    return archive.catalog().channels();
  }

  /** Returns the provenance and the user's keys. */
  public Metadata metadata() {
    return archive.catalog().metadata();
  }

  /** Returns the unit of the frames' times, if any frame has a time. */
  public Optional<String> timeUnit() {
    return Optional.of(archive.catalog().timeUnit()).filter(unit -> !unit.isEmpty());
  }

  /** Returns the unit of the frames' cells, if any frame has a cell. */
  public Optional<String> cellUnit() {
    return Optional.of(archive.catalog().cellUnit()).filter(unit -> !unit.isEmpty());
  }

  /** Reads the molecule system, if the archive has one. */
  public Optional<Topology> topology() throws IOException {
    return archive.readTopology();
  }

  /** Returns the attached files. */
  public List<Attachment> attachments() {
    return archive.directory().contents().attachments().stream()
        .map(entry -> new Attachment(entry.name(), entry.size()))
        .toList();
  }

  /** Writes an attachment's bytes to a stream, which stays open. */
  public void extract(Attachment attachment, OutputStream out) throws IOException {
    for (AttachmentEntry entry : archive.directory().contents().attachments()) {
      if (entry.name().equals(attachment.name())) {
        archive.extract(entry, out);
        return;
      }
    }
    throw new IllegalArgumentException(source.name() + " has no attachment " + attachment.name());
  }

  /** Finds the recipe blocks, in file order. This reads every frame table, but no tile. */
  public List<RecipeBlock.Stored> recipes() throws IOException {
    return RecipeFinder.find(archive);
  }

  /** Returns false if the archive is still being written, its writer was killed, or it is cut. */
  public boolean isClosedCleanly() {
    return archive.directory().closed();
  }

  /** Returns what is wrong after the last frame that can be read. Frames may be missing there. */
  public Optional<TarnException> tailDamage() {
    return Optional.ofNullable(archive.directory().tailDamage());
  }

  /** Reads a frame by its ordinal. */
  public Frame read(long ordinal) throws IOException {
    Frame frame = new Frame();
    read(ordinal, Selection.ALL, frame);
    return frame;
  }

  /** Reads a part of a frame into the caller's, and overwrites its arrays where they fit. */
  public void read(long ordinal, Selection selection, Frame into) throws IOException {
    frames.read(requireFrame(ordinal), selection, into);
  }

  /**
   * Reads one channel of a frame to the start of the caller's array.
   *
   * @return false, with the array untouched, if the frame does not have the channel
   */
  public boolean read(long ordinal, String channel, float[] into) throws IOException {
    return frames.lend(
        requireFrame(ordinal),
        Selection.ALL.withChannels(channel),
        frame -> {
          frame.get(channel).ifPresent(values -> values.copyTo(into));
          return frame.get(channel).isPresent();
        });
  }

  /** Returns every frame, in order. Closing the frames leaves this reader open. */
  public FrameSource frames() {
    return frames(0, frameCount(), 1, Selection.ALL);
  }

  /**
   * Returns the frames {@code start}, {@code start + stride} and so on, up to but without {@code
   * stop}. The stride may be negative. With several threads, frames are decoded ahead.
   */
  public FrameSource frames(long start, long stop, long stride, Selection selection) {
    if (stride == 0) {
      throw new IllegalArgumentException("a stride cannot be 0");
    }
    long count = 0;
    if (stride > 0 ? start < stop : start > stop) {
      requireFrame(start);
      count = (stop - Long.signum(stride) - start) / stride + 1;
      requireFrame(start + (count - 1) * stride);
    }
    return new RangeCursor(archive.index(), archive.decoder(), start, stride, count, selection);
  }

  /** Returns the ordinal of the first frame with a step. */
  public OptionalLong findStep(long step) throws IOException {
    return FrameSearch.firstWithStep(archive.index(), step);
  }

  /** Returns the ordinal of the frame whose time is nearest, or of the first of several. */
  public OptionalLong findTime(double time) throws IOException {
    return FrameSearch.nearestToTime(archive.index(), time);
  }

  /** Returns the frame sets, at whose borders work is best split. */
  public List<FrameRange> frameSets() throws IOException {
    return frameSets(bounds -> true);
  }

  /** Returns the frame sets whose span of times meets an interval that includes both its ends. */
  public List<FrameRange> frameSetsBetween(double fromTime, double toTime) throws IOException {
    return frameSets(b -> b.hasTimes() && b.maxTime() >= fromTime && b.minTime() <= toTime);
  }

  /** Returns the frame sets whose span of steps meets an interval that includes both its ends. */
  public List<FrameRange> frameSetsBetweenSteps(long fromStep, long toStep) throws IOException {
    return frameSets(b -> b.hasSteps() && b.maxStep() >= fromStep && b.minStep() <= toStep);
  }

  private List<FrameRange> frameSets(Predicate<Bounds> wanted) throws IOException {
    List<FrameRange> sets = new ArrayList<>();
    archive
        .index()
        .visit(
            wanted,
            set ->
                sets.add(
                    new FrameRange(set.firstFrame(), set.firstFrame() + set.entry().frameCount())));
    return sets;
  }

  /** Reads every frame table, but no tile, and adds them up. */
  public Usage usage() throws IOException {
    return new UsageCounter().count(archive.index(), source.size());
  }

  /**
   * Returns what {@link #usage()} does, from at most this many frame tables, each of which costs a
   * remote archive a request. If the result has more frame sets than that, it is an estimate but
   * for its size, steps and times, and lacks the channels that only other sets have.
   */
  public Usage usage(int mostSets) throws IOException {
    if (mostSets < 2) {
      throw new IllegalArgumentException("at least two frame sets are needed, not " + mostSets);
    }
    return new UsageCounter().estimate(archive.index(), source.size(), mostSets);
  }

  /** Finds the parity, by reading every frame table and the headers between the sets. */
  public Protection protection() throws IOException {
    return Archives.protection(source);
  }

  private long requireFrame(long ordinal) {
    if (ordinal < 0 || ordinal >= frameCount()) {
      throw new IndexOutOfBoundsException(
          source.name() + " has " + frameCount() + " frames, so no frame " + ordinal);
    }
    return ordinal;
  }

  @Override
  public void close() throws IOException {
    workers.close();
    source.close();
  }
}
