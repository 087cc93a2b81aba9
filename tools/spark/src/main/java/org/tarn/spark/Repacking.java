package org.tarn.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.io.Errors;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.cli.internal.migrate.Survey;
import org.tarn.cli.internal.pack.Destination;
import org.tarn.cli.internal.pack.PackJob;
import org.tarn.cli.internal.pack.Packer;
import org.tarn.cli.internal.pack.Restoring;
import org.tarn.codec.CodecSpec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Profile;
import org.tarn.data.Channel;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;
import org.tarn.io.ByteSource;

/**
 * Packs one file as {@code tarn pack} does, under a hidden name, and gives the archive its own once
 * it has passed every check.
 */
record Repacking(StoredFile source, URI target, List<String> flags) implements Serializable {
  /**
   * What became of the file, with the exit code that it alone would give.
   *
   * @param line empty for a file that is no trajectory
   * @param remarks lines for standard error
   */
  record Outcome(int exitCode, String line, String remarks) implements Serializable {
    Outcome(int exitCode, String line) {
      this(exitCode, line, "");
    }
  }

  static WriterOptions options(List<String> flags) {
    WriterOptions options = WriterOptions.DEFAULT;
    for (int i = 0; i < flags.size(); i += 2) {
      if (i + 1 == flags.size()) {
        throw new IllegalArgumentException(flags.get(i) + " needs a value");
      }
      String value = flags.get(i + 1);
      options =
          switch (flags.get(i)) {
            case "--codec" -> options.withCodec(value);
            case "--profile" -> options.withProfile(Profile.named(value));
            case "--precision" -> options.withPrecision(Channel.POSITIONS, value);
            case "--max-error" -> options.withMaxError(Channel.POSITIONS, value);
            default -> throw new IllegalArgumentException("there is no option " + flags.get(i));
          };
    }
    return options;
  }

  Outcome run(Configuration configuration) {
    ByteArrayOutputStream remarks = new ByteArrayOutputStream();
    Outcome outcome;
    try (ByteSource bytes = new HadoopSource(source, configuration)) {
      Terminal terminal = terminal(OutputStream.nullOutputStream(), remarks);
      Instant modified = Instant.ofEpochMilli(source.modifiedMillis());
      Location input = Location.of(source.uri(), bytes, modified, terminal);
      Survey survey = Survey.of(input, ImportOptions.DEFAULT);
      outcome =
          switch (survey.kind()) {
            case TRAJECTORY, ARCHIVE -> repack(input, remarks, configuration);
            case DAMAGED -> verdict(ExitCode.FAILED, "failed", survey.reason());
            case UNREAD, NEEDS_TOPOLOGY -> verdict(ExitCode.DONE, "skipped", survey.reason());
            case STRUCTURE -> verdict(ExitCode.DONE, "skipped", "it is a single structure");
            case OTHER -> {
              terminal.note("skipped " + source.path() + ": it is no trajectory");
              yield new Outcome(ExitCode.DONE, "");
            }
          };
    } catch (IOException | RuntimeException e) {
      outcome = verdict(ExitCode.FAILED, "failed", Errors.describe(e));
    }
    return new Outcome(outcome.exitCode(), outcome.line(), remarks.toString(UTF_8));
  }

  private Outcome verdict(int exitCode, String word, String reason) {
    return new Outcome(exitCode, word + " " + source.path() + ": " + reason);
  }

  private static Terminal terminal(OutputStream out, OutputStream err) {
    return new Terminal(InputStream.nullInputStream(), out, err, false, false);
  }

  private Outcome repack(Location input, OutputStream remarks, Configuration configuration)
      throws IOException {
    Path path = new Path(target);
    FileSystem files = RawFiles.of(path, configuration);
    if (files.exists(path)) {
      return verdict(ExitCode.DONE, "skipped", path + " exists");
    }
    Path partial = new Path(path.getParent(), "." + UUID.randomUUID() + ".partial");
    try {
      Packer.Result result;
      try (OutputStream out = files.create(partial, false)) {
        result = pack(input, terminal(out, remarks));
      }
      StoredFile packed = StoredFile.of(files.getFileStatus(partial));
      verify(input, packed, configuration);
      // A second attempt of this task may have been quicker.
      if (!files.rename(partial, path) && !files.exists(path)) {
        throw new IOException("the archive could not be renamed to " + path);
      }
      String sizes = source.size() + " -> " + packed.size() + " bytes";
      String line = "verified " + path + ": " + result.framesAdded() + " frames, " + sizes;
      return new Outcome(
          ExitCode.done(result.lostData()),
          line + (result.lostData() ? "; its end is cut off" : ""));
    } finally {
      files.delete(partial, false);
    }
  }

  private Packer.Result pack(Location input, Terminal terminal) throws IOException {
    WriterOptions options = options(flags).withWarnings(terminal::warn);
    PackJob job = PackJob.of(input, options, isLossy() ? Restoring.LOSSY : Restoring.ON);
    try (Destination destination = Destination.fresh("-", false, List.of(), terminal)) {
      return new Packer(job, destination, terminal).pack(done -> {});
    }
  }

  private boolean isLossy() {
    int codec = flags.lastIndexOf("--codec");
    return flags.contains("--precision")
        || flags.contains("--max-error")
        || (codec >= 0
            && Codecs.installed().named(CodecSpec.parse(flags.get(codec + 1)).name()).isLossy());
  }

  /** Checks the archive's bytes, its recipes, and its frames against a second reading. */
  private void verify(Location input, StoredFile packed, Configuration configuration)
      throws IOException {
    try (ByteSource bytes = new HadoopSource(packed, configuration)) {
      Archives.verify(bytes, ReaderOptions.DEFAULT, done -> {});
    }
    try (Trajectory original = Trajectory.open(input, ImportOptions.DEFAULT);
        TarnReader archive = packed.openArchive(configuration);
        FrameSource frames = archive.frames()) {
      List<Metadata.Loss> losses = archive.metadata().losses();
      new FrameComparison(losses.subList(original.metadata().losses().size(), losses.size()))
          .requireAlike(original, frames);
      Sources sources = Sources.of(archive);
      for (StoredSource stored : sources.list()) {
        if (stored.state() == StoredSource.State.RESTORABLE) {
          sources.check(stored);
        }
      }
    }
  }
}
