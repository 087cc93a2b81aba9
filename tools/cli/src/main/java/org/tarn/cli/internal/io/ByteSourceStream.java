package org.tarn.cli.internal.io;

import java.io.IOException;
import java.io.InputStream;
import org.tarn.io.ByteSource;

/** Reads a source from its first byte to its last. */
public final class ByteSourceStream extends InputStream {
  private final ByteSource source;
  private long position;

  /** Takes over closing the source. */
  public ByteSourceStream(ByteSource source) {
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = (int) Math.min(length, source.size() - position);
    if (count == 0 && length > 0) {
      return -1;
    }
    source.read(position, target, offset, count);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
