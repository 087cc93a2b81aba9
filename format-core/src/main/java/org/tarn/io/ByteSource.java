package org.tarn.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** Bytes that can be read at any position, by several threads at once. */
public interface ByteSource extends Closeable {
  /** Opens a file. Its size is the one that it has now. */
  static ByteSource of(Path file) throws IOException {
    return new FileSource(file);
  }

  /** Wraps bytes in memory, without copying. */
  static ByteSource of(byte[] bytes) {
    return new MemorySource(bytes);
  }

  /** Returns the name that errors give. */
  String name();

  /** Returns the number of bytes, which does not change. */
  long size() throws IOException;

  /** Reads exactly {@code length} bytes, all of which lie below {@link #size}. */
  void read(long position, byte[] target, int offset, int length) throws IOException;
}
