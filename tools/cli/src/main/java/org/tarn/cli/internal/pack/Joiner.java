package org.tarn.cli.internal.pack;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.data.Frame;
import org.tarn.formats.FormatException;

/** Adds input after input to an archive: frames, provenance and attachments. */
final class Joiner implements Closeable {
  private final PackJob job;
  private final TarnWriter writer;
  private final Terminal terminal;
  private final LongConsumer progress;
  private final Provenance provenance;
  private final Repeats repeats;
  private final OlderFrames older;
  private final Seams seams;
  private final ChannelFilter channels;
  private final AtomFilter atoms;
  private final Attacher attacher;
  private final InputRecipes recipes;
  private boolean filesAreAttached;
  private boolean lostData;
  private long bytesRead;
  private long bytesPacked;
  private int atomCount = -1;

  /** What became of the frames of one input. */
  private static final class Tally {
    long read;
    long written;
    long repeated;
    long rounded;
    long older;
    boolean lostAtoms;
  }

  Joiner(
      PackJob job,
      AtomFilter atoms,
      TarnWriter writer,
      Optional<TarnReader> existing,
      Terminal terminal,
      LongConsumer progress)
      throws IOException {
    this.job = job;
    this.atoms = atoms;
    this.writer = writer;
    this.terminal = terminal;
    this.progress = progress;
    provenance = new Provenance(writer, job.keys(), terminal::warn);
    repeats = new Repeats(job.overlap() == Overlap.KEEP_ALL, existing);
    older = new OlderFrames(existing, terminal::warn);
    seams = new Seams(job.overlap());
    channels = new ChannelFilter(job.channels());
    attacher = new Attacher(writer, terminal);
    recipes = new InputRecipes(job.restoring(), writer, existing, terminal);
    if (existing.isPresent()) {
      seams.continueAfter(existing.get());
    }
  }

  /** Adds the input that was last taken from these. */
  void add(Part part, Inputs inputs) throws IOException {
    Trajectory trajectory = part.trajectory();
    int count = part.frame().atomCount();
    if (part.hasFrames() && atomCount >= 0 && atomCount != count) {
      terminal.warn(
          part.name() + " starts with " + count + " atoms, after a frame of " + atomCount);
    }
    older.begin(part, !inputs.hasNext());
    repeats.begin(part, !inputs.hasNext());
    seams.begin(part.name(), inputs.nextStart());
    recipes.begin(part);
    Tally tally = copyFrames(part);
    recordLeftOut(part, tally);
    lostData |= recipes.finish();
    recordOverlap(part);
    reportRepeats(part, tally);
    provenance.finish(part, tally.read, tally.repeated + tally.rounded + tally.older);
    attachFiles();
    if (trajectory.archive().isPresent()) {
      attacher.copyFrom(trajectory.archive().get());
      if (tally.written > 0 || tally.read == 0) {
        writer.copyUnknownFrom(trajectory.archive().get());
      }
    }
    lostData |= trajectory.report(terminal);
    bytesRead += trajectory.bytesRead();
    bytesPacked +=
        Math.round((double) tally.written / Math.max(1, tally.read) * trajectory.bytesRead());
  }

  private Tally copyFrames(Part part) throws IOException {
    Frame frame = part.frame();
    Tally tally = new Tally();
    for (boolean more = part.hasFrames(); more; more = part.trajectory().next(frame)) {
      tally.read++;
      atomCount = frame.atomCount();
      if (channels.apply(frame)) {
        recipes.abandon("--channels left out some of its values");
      }
      if (atoms.apply(frame)) {
        tally.lostAtoms = true;
        recipes.abandon("--atoms left out some of its atoms");
      }
      older.relabel(frame);
      Optional<Repeats.Match> match = repeats.find(frame);
      Optional<Repeats.Match> poorer =
          match.isEmpty() && tally.written == 0 ? older.find(frame) : Optional.empty();
      if (match.isPresent()) {
        seams.pass(frame, match.get().isLast());
        tally.repeated += match.get().isExact() ? 1 : 0;
        tally.rounded += match.get().isExact() ? 0 : 1;
        if (!match.get().isExact()) {
          recipes.abandon("the archive holds some of its frames rounded");
        }
        recipes.add(frame, match.get().ordinal());
      } else if (poorer.isPresent()) {
        seams.pass(frame, poorer.get().isLast());
        tally.older++;
        recipes.abandon("the archive holds some of its frames as version 1.0 read them");
      } else if (seams.admits(frame)) {
        write(part, tally);
      }
      progress.accept(bytesRead + part.trajectory().bytesRead());
    }
    return tally;
  }

  /** Writes a frame, after the losses that touch it. A refused first frame leaves no trace. */
  private void write(Part part, Tally tally) throws IOException {
    Frame frame = part.frame();
    Runnable undo = tally.written++ == 0 ? provenance.start(part) : () -> {};
    channels.takeLosses().forEach(provenance::record);
    recordLeftOut(part, tally);
    recordOverlap(part);
    try {
      writer.write(frame);
    } catch (IllegalArgumentException e) {
      undo.run();
      if (writer.frameCount() == 0) {
        // An empty archive takes any frame, so the options are at fault.
        throw new UsageException(part.name() + ": " + e.getMessage());
      }
      throw new FormatException(
          part.name(), "frame " + frame.ordinal() + " does not fit the archive: " + e.getMessage());
    }
    repeats.added(frame, writer.frameCount() - 1);
    recipes.add(frame, writer.frameCount() - 1);
    seams.added(frame);
    attachFiles();
  }

  private void recordLeftOut(Part part, Tally tally) {
    provenance.recordLeftOut(part, tally.lostAtoms ? List.of(atoms.loss()) : List.of());
  }

  private void recordOverlap(Part part) {
    seams
        .takeLoss(part.location().fileName())
        .ifPresent(
            loss -> {
              terminal.warn(loss.method());
              provenance.record(loss);
            });
  }

  private void reportRepeats(Part part, Tally tally) {
    if (tally.repeated > 0) {
      terminal.warn(
          part.name()
              + " overlaps the archive; skipped "
              + Figures.count(tally.repeated, "frame")
              + " that it has already, value for value");
    }
    if (tally.older > 0) {
      terminal.warn(
          part.name()
              + " overlaps the archive; skipped "
              + Figures.count(tally.older, "frame")
              + " that it has as version 1.0 read them, without some steps, times, cells or notes");
    }
    if (tally.rounded > 0) {
      terminal.warn(
          part.name()
              + " overlaps the archive; skipped "
              + Figures.count(tally.rounded, "frame")
              + " of which it has rounded ones, and not the input's exact values");
    }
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
    channels.takeLosses().forEach(provenance::record);
    provenance.setKeys();
    seams.warning().ifPresent(terminal::warn);
  }

  boolean lostData() {
    return lostData;
  }

  /** Returns the size of the inputs, less the share of the frames that were skipped. */
  long bytesPacked() {
    return bytesPacked;
  }

  @Override
  public void close() throws IOException {
    try (older) {
      repeats.close();
    }
  }
}
