package org.tarn.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;
import org.tarn.io.ByteSource;

/** Packs one file under a hidden name, and gives it its own once it has passed every check. */
record Repacking(StoredFile source, URI target, List<String> flags) implements Serializable {
  /** What became of the file, with the exit code that it alone would give. */
  record Outcome(int exitCode, String line) implements Serializable {}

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
            case "--precision" -> options.withPrecision(Channel.POSITIONS, value);
            case "--max-error" -> options.withMaxError(Channel.POSITIONS, value);
            default -> throw new IllegalArgumentException("there is no option " + flags.get(i));
          };
    }
    return options;
  }

  Outcome run(Configuration configuration) throws IOException {
    Path path = new Path(target);
    FileSystem files = RawFiles.of(path, configuration);
    if (files.exists(path)) {
      return new Outcome(0, "skipped " + source.path() + ": " + path + " exists");
    }
    Path partial = new Path(path.getParent(), "." + UUID.randomUUID() + ".partial");
    try {
      Optional<String> cut;
      try (OutputStream out = files.create(partial, false)) {
        cut = pack(out, configuration);
      }
      StoredFile packed = new StoredFile(partial.toUri(), files.getFileStatus(partial).getLen());
      long frames = verify(packed, configuration);
      // A second attempt of this task may have been quicker.
      if (!files.rename(partial, path) && !files.exists(path)) {
        throw new IOException("the archive could not be renamed to " + path);
      }
      String line =
          "verified "
              + path
              + ": "
              + frames
              + " frames, "
              + source.size()
              + " -> "
              + packed.size()
              + " bytes";
      return cut.map(why -> new Outcome(3, line + "; " + why)).orElse(new Outcome(0, line));
    } catch (IOException | IllegalArgumentException e) {
      return new Outcome(1, "failed " + source.path() + ": " + e.getMessage());
    } finally {
      files.delete(partial, false);
    }
  }

  /** Returns what is wrong with the end of the source, if anything. */
  private Optional<String> pack(OutputStream out, Configuration configuration) throws IOException {
    try (Original original = Original.open(source, configuration)) {
      Frame frame = new Frame();
      boolean more = original.frames().next(frame);
      WriterOptions options = options(flags).withMetadata(original.metadata());
      Optional<Topology> topology = original.topology();
      try (TarnWriter writer =
          TarnWriter.create(out, topology.map(options::withTopology).orElse(options))) {
        original.attachTo(writer);
        for (; more; more = original.frames().next(frame)) {
          writer.write(frame);
        }
        writer.updateMetadata(early -> original.metadata());
      }
      return original.cut();
    }
  }

  /** Checks the archive's bytes, and then its frames against a second reading of the source. */
  private long verify(StoredFile packed, Configuration configuration) throws IOException {
    try (ByteSource bytes = new HadoopSource(packed, configuration)) {
      Archives.verify(bytes, ReaderOptions.DEFAULT, done -> {});
    }
    try (Original original = Original.open(source, configuration);
        TarnReader archive = packed.openArchive(configuration);
        FrameSource frames = archive.frames()) {
      List<Metadata.Loss> losses = archive.metadata().losses();
      new FrameComparison(losses.subList(original.metadata().losses().size(), losses.size()))
          .requireAlike(original.frames(), frames);
      return archive.frameCount();
    }
  }
}
