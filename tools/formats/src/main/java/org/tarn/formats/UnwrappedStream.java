package org.tarn.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.BlockStream;
import org.tarn.formats.internal.ByteInput;

/** Decompresses, and tells a stream that is cut ({@link EOFException}) from one that is damaged. */
final class UnwrappedStream extends BlockStream {
  /** A decompressor that fails drops what that call had decoded, so calls are kept short. */
  private static final int MAX_READ = 4096;

  private final Compression compression;
  private final ByteInput raw;
  private final String name;
  private @Nullable InputStream content;

  UnwrappedStream(Compression compression, ByteInput raw, String name) {
    this.compression = compression;
    this.raw = raw;
    this.name = name;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    try {
      if (content == null) {
        content = compression.unwrap(raw);
      }
      return content.read(target, offset, Math.min(length, MAX_READ));
    } catch (IOException | RuntimeException e) {
      IOException fault = isCut(e) ? new EOFException() : damage(e);
      fault.initCause(e);
      throw fault;
    }
  }

  /** Each library says in its own way that its input ran out. */
  private boolean isCut(Exception e) throws IOException {
    String message = String.valueOf(e.getMessage());
    return (e instanceof EOFException || message.matches("(?i).*(truncated|unexpected end).*"))
        && raw.atEnd();
  }

  private FormatException damage(Exception e) {
    return new FormatException(
        name,
        "the "
            + compression.label
            + " data before byte "
            + raw.position()
            + " cannot be unpacked: "
            + e.getMessage());
  }

  @Override
  public void close() throws IOException {
    try (raw) {
      if (content != null) {
        content.close();
      }
    }
  }
}
