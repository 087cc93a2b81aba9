package org.tarn.cli.internal.unpack;

import java.io.Closeable;
import java.io.IOException;
import org.tarn.cli.internal.info.Losses;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.data.Frame;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.FormatException;
import org.tarn.formats.OutputFormat;
import org.tarn.formats.TrajectoryWriter;

/** Writes an excerpt of an archive in another format. */
public record Unpacker(OutputFormat format, OutputFile output, int threads, Terminal terminal) {
  /** Returns the {@link ExitCode}. */
  public int run(Location input, Excerpt excerpt) throws IOException {
    if (!input.isSeekable() && excerpt.suitsStream() && !format.countsFrames()) {
      try (ChosenFrames frames = new StreamedFrames(input, excerpt, threads)) {
        return export(input, frames);
      }
    }
    try (ArchiveFile archive = ArchiveFile.open(input, threads);
        ChosenFrames frames = new SeekingFrames(archive, excerpt, format.namesAtoms())) {
      return export(input, frames);
    }
  }

  private int export(Location input, ChosenFrames frames) throws IOException {
    Frame frame = new Frame();
    if (!frames.next(frame)) {
      frames.report(terminal);
      throw new IOException(input.name() + " has " + frames.extent() + ", and none is selected");
    }
    TrajectoryWriter writer = open(frames.exportOptions().withThreads(threads));
    try (Closeable unused = () -> blamingOutput(writer::close);
        Progress progress = Progress.ofFrames(terminal, "unpacking", frames.total())) {
      do {
        blamingOutput(() -> writer.write(frame));
        progress.update(frames.done());
      } while (frames.next(frame));
    }
    output.commit();
    writer.warnings().forEach(terminal::warn);
    Losses.notice(input.name(), frames.exportOptions().metadata().losses())
        .ifPresent(terminal::warn);
    return ExitCode.done(frames.report(terminal));
  }

  private TrajectoryWriter open(ExportOptions options) throws IOException {
    return output.isStream()
        ? format.open(output.stream(), output.name(), options)
        : format.open(output.draft(), output.name(), options);
  }

  private interface Output {
    void write() throws IOException;
  }

  /** A writer that opens the file itself passes on errors such as a full disk without a name. */
  private void blamingOutput(Output step) throws IOException {
    try {
      step.write();
    } catch (IOException e) {
      throw e instanceof FormatException || output.isStream() ? e : output.blame(e);
    }
  }
}
