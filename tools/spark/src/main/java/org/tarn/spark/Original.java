package org.tarn.spark;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.tarn.Attachment;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.TrajectoryReader;

/** A trajectory to be recompressed: an archive, or a file of another format. */
interface Original extends Closeable {
  static Original open(StoredFile file, Configuration configuration) throws IOException {
    var path = file.path();
    Input input = Input.open(RawFiles.of(path, configuration).open(path), path.toString());
    if (!input.isTarn()) {
      return new Imported(input.read(ImportOptions.DEFAULT));
    }
    input.close();
    TarnReader archive = file.openArchive(configuration);
    return new Archived(archive, archive.frames());
  }

  FrameSource frames();

  /** Complete only after the last frame. */
  Metadata metadata();

  /** Known after the first frame. */
  Optional<Topology> topology() throws IOException;

  /** Known after the last frame. */
  Optional<String> cut();

  default void attachTo(TarnWriter writer) throws IOException {}

  record Imported(TrajectoryReader frames) implements Original {
    @Override
    public Metadata metadata() {
      return Metadata.EMPTY.withSources(List.of(frames.source()));
    }

    @Override
    public Optional<Topology> topology() {
      return frames.topology();
    }

    @Override
    public Optional<String> cut() {
      return frames.cut().map(TrajectoryReader.Cut::message);
    }

    @Override
    public void close() throws IOException {
      frames.close();
    }
  }

  record Archived(TarnReader archive, FrameSource frames) implements Original {
    @Override
    public Metadata metadata() {
      return archive.metadata().withProducer("");
    }

    @Override
    public Optional<Topology> topology() throws IOException {
      return archive.topology();
    }

    @Override
    public Optional<String> cut() {
      return archive.tailDamage().map(Exception::getMessage);
    }

    /** Goes through a file, since an attachment may be larger than the heap. */
    @Override
    public void attachTo(TarnWriter writer) throws IOException {
      for (Attachment attachment : archive.attachments()) {
        Path scratch = Files.createTempFile("tarn-attachment", null);
        try {
          try (OutputStream out = Files.newOutputStream(scratch)) {
            archive.extract(attachment, out);
          }
          writer.attach(attachment.name(), scratch);
        } finally {
          Files.delete(scratch);
        }
      }
    }

    @Override
    public void close() throws IOException {
      try (archive) {
        frames.close();
      }
    }
  }
}
