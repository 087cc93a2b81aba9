package org.tarn.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Bytes that can be read at any position, by several threads at once. */
public interface ByteSource extends Closeable {
  /** Opens a file. Its size is the one that it has now. */
  static ByteSource of(Path file) throws IOException {
    return new FileSource(file);
  }

  /**
   * Opens an {@code http} or {@code https} URL, which is read with range requests, or a {@code
   * file} URL. Redirects are followed and passing failures retried. A read fails if the remote file
   * has changed since it was opened. The URL's user and password, or else a token from the
   * environment variable {@code TARN_HTTP_TOKEN}, are sent to the URL's origin and to no other.
   *
   * @throws IllegalArgumentException if the URL has another scheme or no host
   */
  static ByteSource of(URI url) throws IOException {
    return of(url, notice -> {});
  }

  /**
   * Opens a URL as {@link #of(URI)} does.
   *
   * @param notices told in a sentence, on the reading thread, before each wait of 5 s or more
   */
  static ByteSource of(URI url, Consumer<String> notices) throws IOException {
    return "file".equalsIgnoreCase(url.getScheme())
        ? of(Path.of(url))
        : new HttpSource(
            new HttpFile(url, HttpRetries.usual(notices), System.getenv(HttpCredentials.VARIABLE)));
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

  /** Returns a stream of all of a source's bytes. Closing it leaves the source open. */
  static InputStream streamOf(ByteSource source) {
    return new SourceStream(source);
  }
}
