package org.tarn.standard.molecular;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.tarn.codec.DamagedPayloadException;

/** The low bits of wide residuals. Their widths are known, so they can be read in any order. */
final class LowBitsReader {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] bytes;
  private final long end;
  private int claimed;

  LowBitsReader(ByteBuffer section) {
    end = 8L * section.remaining();
    bytes = new byte[section.remaining() + Long.BYTES];
    section.get(bytes, 0, section.remaining());
  }

  /** Sets the next bits aside, and returns the position of the first. */
  int claim(int count) throws DamagedPayloadException {
    claimed += count;
    if (claimed > end) {
      throw new DamagedPayloadException("a molecular payload has too few low bits");
    }
    return claimed - count;
  }

  void requireEnd() throws DamagedPayloadException {
    if (end - claimed >= 8) {
      throw new DamagedPayloadException("a molecular payload has too many low bits");
    }
  }

  /** Returns a symbol with so many claimed bits appended. */
  int join(int symbol, int shift, int position) {
    int window = (int) ((long) LONGS.get(bytes, position >>> 3) >>> (position & 7));
    return symbol << shift | (window & ((1 << shift) - 1));
  }

  /** Appends bits to every so many symbols of a range, taking them in order. */
  void joinAll(int[] symbols, int from, int to, int step, int shift)
      throws DamagedPayloadException {
    int position = claim((to - from + step - 1) / step * shift);
    for (int i = from; i < to; i += step, position += shift) {
      symbols[i] = join(symbols[i], shift, position);
    }
  }
}
