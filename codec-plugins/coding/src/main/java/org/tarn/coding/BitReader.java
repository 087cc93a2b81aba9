package org.tarn.coding;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.tarn.codec.DamagedPayloadException;

/** Reads bit fields, lowest bit first. Reading past the end is damage. */
public final class BitReader {
  /** The bits that {@link #peek} shows. */
  public static final int WINDOW_BITS = 56;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] bytes;
  private final long end;
  private long position;

  /** Reads the remaining bytes of a buffer that is backed by an array, without moving it. */
  public BitReader(ByteBuffer stream) {
    bytes = stream.array();
    position = 8L * (stream.arrayOffset() + stream.position());
    end = position + 8L * stream.remaining();
  }

  /** Reads one bit. */
  public boolean readBit() throws DamagedPayloadException {
    return take(1) != 0;
  }

  /** Reads a field of 0 to 32 bits. */
  public int read(int bits) throws DamagedPayloadException {
    return (int) take(bits);
  }

  /** Reads a field of 0 to 64 bits. */
  public long readLong(int bits) throws DamagedPayloadException {
    return bits <= WINDOW_BITS ? take(bits) : take(32) | take(bits - 32) << 32;
  }

  /** Reads zeros up to a one and returns their number. More than {@code max} are damage. */
  public int readUnary(int max) throws DamagedPayloadException {
    for (long zeros = 0; ; zeros += WINDOW_BITS) {
      int run = Math.min(Long.numberOfTrailingZeros(peek()), WINDOW_BITS);
      if (zeros + run > max) {
        throw new DamagedPayloadException("a unary code exceeds " + max);
      }
      if (run < WINDOW_BITS) {
        skip(run + 1);
        return (int) zeros + run;
      }
      skip(run);
    }
  }

  /** Reads an Exp-Golomb code: a number from 0 to 2^63 - 2. */
  public long readExpGolomb() throws DamagedPayloadException {
    int bits = readUnary(62);
    return (1L << bits | readLong(bits)) - 1;
  }

  /** Returns the number of bits not yet read. */
  public long remaining() {
    return end - position;
  }

  /** Checks that no whole byte is left. The bits that fill the last byte are ignored. */
  public void requireEnd() throws DamagedPayloadException {
    if (remaining() >= 8) {
      throw new DamagedPayloadException("a bit stream goes on after its last field");
    }
  }

  /** Moves past bits. */
  public void skip(int bits) throws DamagedPayloadException {
    if (bits > remaining()) {
      throw new DamagedPayloadException("a bit stream ends inside a field");
    }
    position += bits;
  }

  /**
   * Shows the next {@link #WINDOW_BITS} bits, for a decoder that takes several fields from one
   * load. Higher bits, and bits past the end, may be anything; {@link #skip} reports the end.
   */
  public long peek() {
    int at = (int) (position >>> 3);
    long word = at <= bytes.length - Long.BYTES ? (long) WORDS.get(bytes, at) : lastBytes(at);
    return word >>> (position & 7);
  }

  private long take(int bits) throws DamagedPayloadException {
    long value = peek() & ((1L << bits) - 1);
    skip(bits);
    return value;
  }

  private long lastBytes(int from) {
    long word = 0;
    for (int at = bytes.length - 1; at >= from; at--) {
      word = word << 8 | (bytes[at] & 0xFF);
    }
    return word;
  }
}
