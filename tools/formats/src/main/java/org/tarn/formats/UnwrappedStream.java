package org.tarn.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.BlockStream;
import org.tarn.formats.internal.ByteInput;

/** Decompresses, and tells a stream that is cut ({@link EOFException}) from one that is damaged. */
final class UnwrappedStream extends BlockStream {

  private final Compression compression;
  private final ByteInput raw;
  private final String name;
  private @Nullable InputStream content;
  private long delivered;
  private boolean cut;

  UnwrappedStream(Compression compression, ByteInput raw, String name) {
    this.compression = compression;
    this.raw = raw;
    this.name = name;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (cut) {
      throw new EOFException();
    }
    try {
      if (content == null) {
        content = compression.unwrap(raw);
      }
      int read = content.read(target, offset, length);
      delivered += Math.max(read, 0);
      return read;
    } catch (IOException | RuntimeException e) {
      cut = isCut(e);
      if (!cut) {
        throw damage(e);
      }
      // Commons Compress throws even if the call has already put bytes into the array.
      long decoded = content instanceof CompressorInputStream counted ? counted.getBytesRead() : 0;
      return decoded > delivered ? (int) (decoded - delivered) : read(target, offset, length);
    }
  }

  /** Each library says in its own way that its input ran out, even within a signature. */
  private boolean isCut(Exception e) throws IOException {
    String message = String.valueOf(e.getMessage());
    return (e instanceof EOFException
            || message.matches("(?i).*(truncated|unexpected (end|data after)).*"))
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
