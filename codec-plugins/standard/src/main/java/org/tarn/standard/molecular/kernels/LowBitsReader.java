package org.tarn.standard.molecular.kernels;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.tarn.codec.DamagedPayloadException;

/** The low bits of wide residuals. They follow each other in the order of the values. */
public final class LowBitsReader {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] bytes;
  private final long end;
  private int position;

  public LowBitsReader(ByteBuffer section) {
    end = 8L * section.remaining();
    bytes = new byte[section.remaining() + Long.BYTES];
    section.get(bytes, 0, section.remaining());
  }

  /** Checks that so many more bits are there to be appended. */
  public void require(long count) throws DamagedPayloadException {
    if (position + count > end) {
      throw new DamagedPayloadException("a molecular payload has too few low bits");
    }
  }

  public void requireEnd() throws DamagedPayloadException {
    if (end - position >= 8) {
      throw new DamagedPayloadException("a molecular payload has too many low bits");
    }
  }

  /** Appends the next bits to a symbol. */
  public void append(int[] symbols, int i, int shift) {
    symbols[i] = symbols[i] << shift | ((int) window(position) & ((1 << shift) - 1));
    position += shift;
  }

  /** Appends as many bits to each symbol of a range. */
  public void append(int[] symbols, int from, int to, int shift) {
    int mask = (1 << shift) - 1;
    int at = position;
    int i = from;
    for (; shift <= 14 && i < to - 3; i += 4, at += 4 * shift) {
      long bits = window(at);
      symbols[i] = symbols[i] << shift | ((int) bits & mask);
      symbols[i + 1] = symbols[i + 1] << shift | ((int) (bits >>>= shift) & mask);
      symbols[i + 2] = symbols[i + 2] << shift | ((int) (bits >>>= shift) & mask);
      symbols[i + 3] = symbols[i + 3] << shift | ((int) (bits >>> shift) & mask);
    }
    position = at;
    for (; i < to; i++) {
      append(symbols, i, shift);
    }
  }

  private long window(int at) {
    return (long) LONGS.get(bytes, at >>> 3) >>> (at & 7);
  }
}
