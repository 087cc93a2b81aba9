package org.tarn.cli.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tarn.formats.internal.TemporaryFiles;
import org.tarn.io.ByteSource;

/** Bytes that were copied to a temporary file, so that they can be read at any position. */
public final class Spool implements ByteSource {
  private final ByteSource copy;
  private final String name;

  private Spool(ByteSource copy, String name) {
    this.copy = copy;
    this.name = name;
  }

  /** Writes the bytes. */
  public interface Filler {
    void fill(OutputStream out) throws IOException;
  }

  /** Copies a stream and closes it. */
  static ByteSource of(InputStream stream, String name) throws IOException {
    try (stream) {
      return filledBy(stream::transferTo, name);
    }
  }

  /** Keeps what a filler writes. */
  public static ByteSource filledBy(Filler filler, String name) throws IOException {
    Path file = TemporaryFiles.create();
    file.toFile().deleteOnExit();
    try (OutputStream out =
        new NamedOutputStream(Files.newOutputStream(file), file.toString(), bytes -> {})) {
      filler.fill(out);
      return new Spool(ByteSource.of(file), name);
    } finally {
      // An open file lives on without its name, except on Windows, where this fails.
      boolean unused = file.toFile().delete();
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long size() throws IOException {
    return copy.size();
  }

  @Override
  public void read(long position, byte[] target, int offset, int length) throws IOException {
    copy.read(position, target, offset, length);
  }

  @Override
  public void close() throws IOException {
    copy.close();
  }
}
