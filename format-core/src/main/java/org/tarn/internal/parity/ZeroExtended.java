package org.tarn.internal.parity;

import java.io.IOException;
import java.util.Arrays;
import org.tarn.io.ByteSource;

/** A source that gives zeros past its end, so that a cut reads like any other damage. */
record ZeroExtended(ByteSource source) implements ByteSource {
  @Override
  public String name() {
    return source.name();
  }

  @Override
  public long size() throws IOException {
    return source.size();
  }

  @Override
  public void read(long position, byte[] target, int offset, int length) throws IOException {
    int present = (int) Math.max(0, Math.min(length, size() - position));
    if (present > 0) {
      source.read(position, target, offset, present);
    }
    Arrays.fill(target, offset + present, offset + length, (byte) 0);
  }

  @Override
  public void close() {}
}
