package org.tarn.formats.internal;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is defined by its array read alone. */
public abstract class BlockStream extends InputStream {
  private final byte[] one = new byte[1];

  @Override
  public int read() throws IOException {
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public abstract int read(byte[] target, int offset, int length) throws IOException;
}
