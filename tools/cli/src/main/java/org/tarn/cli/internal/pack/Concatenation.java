package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;

/** Joins archives without recompressing them. */
public final class Concatenation {
  private final Terminal terminal;
  private @Nullable Moment last;
  private boolean lostData;

  /** Takes where messages go. */
  public Concatenation(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Returns the {@link ExitCode}. */
  public int run(List<Location> inputs, Destination destination, WriterOptions given)
      throws IOException {
    long total = 0;
    for (Location input : inputs) {
      total += input.size();
    }
    WriterOptions options = new KeptParity(given, inputs, Optional.empty()).options();
    Progress progress = new Progress(terminal, "joining", total);
    TarnWriter writer = TarnWriter.create(destination.output().stream(progress::update), options);
    try (progress;
        writer) {
      for (Location input : inputs) {
        try (ArchiveFile archive = ArchiveFile.open(input, 1)) {
          add(archive, writer);
        }
      }
    }
    destination.commit(lostData);
    destination
        .output()
        .conclude(
            Figures.count(writer.frameCount(), "frame")
                + ", "
                + Figures.bytes(writer.bytesWritten()));
    return ExitCode.done(lostData);
  }

  private void add(ArchiveFile archive, TarnWriter writer) throws IOException {
    TarnReader reader = archive.reader();
    try {
      writer.copyFrom(reader);
    } catch (IllegalArgumentException e) {
      throw new IOException(
          archive.name() + " does not fit the archives before it: " + e.getMessage(), e);
    }
    archive.warnings().forEach(terminal::warn);
    lostData |= archive.loss().isPresent();
    if (reader.frameCount() > 0) {
      Moment first = Moment.of(reader, 0);
      if (last != null && first.failsToFollow(last)) {
        terminal.warn(
            archive.name()
                + " starts at "
                + first
                + " and so overlaps the frames before it, which"
                + " end at "
                + last
                + "; cat keeps every frame, and pack has --sort and --drop-overlap");
      }
      last = Moment.of(reader, reader.frameCount() - 1);
    }
  }
}
