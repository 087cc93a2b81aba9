package org.tarn.formats.internal.xtc;

import java.nio.ByteBuffer;
import org.tarn.formats.internal.rescue.FrameStart;

/** An XTC frame starts with the magic number, and states its atom count twice. */
final class XtcStart implements FrameStart {
  private static final int SECOND_COUNT = 52;

  @Override
  public int length() {
    return SECOND_COUNT + Integer.BYTES;
  }

  @Override
  public boolean isAt(byte[] bytes, int index, long offset) {
    if (bytes[index] != 0 || bytes[index + 2] != XtcFormat.MAGIC >> 8) {
      return false;
    }
    ByteBuffer header = ByteBuffer.wrap(bytes);
    int magic = header.getInt(index);
    int atoms = header.getInt(index + Integer.BYTES);
    return (magic == XtcFormat.MAGIC || magic == XtcFormat.LONG_MAGIC)
        && atoms > 0
        && atoms == header.getInt(index + SECOND_COUNT);
  }
}
