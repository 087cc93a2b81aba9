package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.formats.FormatException;

/** Adds input after input to an archive: frames, provenance and attachments. */
final class Joiner {
  private final PackJob job;
  private final TarnWriter writer;
  private final Terminal terminal;
  private final Progress progress;
  private final Seams seams;
  private final ChannelFilter channels;
  private final Attacher attacher;
  private final @Nullable HeldFrames held;
  private boolean filesAreAttached;
  private boolean lostData;
  private long bytesRead;
  private long bytesPacked;

  private int atomCount = -1;

  Joiner(
      PackJob job,
      TarnWriter writer,
      Optional<TarnReader> existing,
      Terminal terminal,
      Progress progress)
      throws IOException {
    this.job = job;
    this.writer = writer;
    this.terminal = terminal;
    this.progress = progress;
    seams = new Seams(job.keepsOverlap(), terminal::warn);
    channels = new ChannelFilter(job.channels());
    attacher = new Attacher(writer, terminal);
    held = existing.map(HeldFrames::new).orElse(null);
    if (existing.isPresent()) {
      attacher.adopt(existing.get());
      seams.record(existing.get());
    }
  }

  void add(Part part) throws IOException {
    Trajectory trajectory = part.trajectory();
    int atoms = part.frame().atomCount();
    if (part.hasFrames() && atomCount >= 0 && atomCount != atoms) {
      terminal.warn(
          part.name() + " starts with " + atoms + " atoms, after a frame of " + atomCount);
    }
    seams.begin(part.name());
    double shareWritten = copyFrames(part);
    seams.end();
    writer.updateMetadata(metadata -> Provenance.join(metadata, trajectory.metadata()));
    attachFiles();
    if (trajectory.archive().isPresent()) {
      attacher.copyFrom(trajectory.archive().get());
    }
    lostData |= trajectory.report(terminal);
    bytesRead += trajectory.bytesRead();
    bytesPacked += Math.round(shareWritten * trajectory.bytesRead());
  }

  /** Returns the share of the input's frames that was written. */
  private double copyFrames(Part part) throws IOException {
    Frame frame = part.frame();
    long read = 0;
    long written = 0;
    try (HeldFrames archive = held) {
      for (boolean more = part.hasFrames(); more; more = part.trajectory().next(frame)) {
        read++;
        channels.apply(frame);
        if (written == 0 && archive != null && archive.holds(frame)) {
          seams.pass(frame, archive.isExhausted());
        } else if (seams.admits(frame)) {
          if (written++ == 0) {
            start(part);
          } else {
            write(part);
          }
        }
        progress.update(bytesRead + part.trajectory().bytesRead());
      }
    }
    return (double) written / Math.max(1, read);
  }

  /** Writes an input's first frame. If the archive refuses it, nothing of the input stays. */
  private void start(Part part) throws IOException {
    Metadata[] before = new Metadata[1];
    writer.updateMetadata(
        metadata -> {
          before[0] = metadata;
          return Provenance.join(metadata, part.trajectory().metadata());
        });
    try {
      write(part);
    } catch (FormatException e) {
      writer.updateMetadata(metadata -> before[0]);
      throw e;
    }
    attachFiles();
  }

  private void write(Part part) throws IOException {
    Frame frame = part.frame();
    try {
      writer.write(frame);
    } catch (IllegalArgumentException e) {
      if (writer.frameCount() == 0) {
        // An empty archive takes any frame, so the options are at fault.
        throw new UsageException(part.name() + ": " + e.getMessage());
      }
      throw new FormatException(
          part.name(), "frame " + frame.ordinal() + " does not fit the archive: " + e.getMessage());
    }
    seams.record(frame);
    atomCount = frame.atomCount();
  }

  private void attachFiles() throws IOException {
    if (!filesAreAttached) {
      filesAreAttached = true;
      for (Location file : job.attachments()) {
        attacher.attach(file);
      }
    }
  }

  void finish() {
    channels.finish(job.configuredChannels(), terminal);
  }

  boolean lostData() {
    return lostData;
  }

  /** Returns the size of the inputs, less the share of the frames that were skipped. */
  long bytesPacked() {
    return bytesPacked;
  }
}
