package org.tarn.coding.arithmetic;

import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;

/** Reads what {@link RangeEncoder} wrote. */
public final class RangeDecoder {
  static final long MIN_RANGE = 1L << 31;
  static final int BITS_AT_ONCE = 16;

  private final ByteBuffer in;
  private long code;
  private long range = Long.MAX_VALUE;
  private long share;

  /** Starts on the stream that fills the rest of a little-endian buffer. */
  public RangeDecoder(ByteBuffer in) throws DamagedPayloadException {
    this.in = in;
    code = nextWord() << Integer.SIZE | nextWord();
    if (code < 0) {
      throw outsideRange();
    }
  }

  /** Reads one of {@code choices} equally likely values, counted from 0. */
  public int readUniform(int choices) throws DamagedPayloadException {
    int value = peek(choices);
    consume(value, 1);
    return value;
  }

  /** Reads a value of 0 to 63 bits. */
  public long readBits(int width) throws DamagedPayloadException {
    long value = 0;
    for (int left = width; left > 0; left -= BITS_AT_ONCE) {
      int taken = Math.min(left, BITS_AT_ONCE);
      value = value << taken | readUniform(1 << taken);
    }
    return value;
  }

  /** Checks that the stream has been read to its end. */
  public void finish() throws DamagedPayloadException {
    if (in.hasRemaining()) {
      throw new DamagedPayloadException("bytes follow the arithmetic-coded stream");
    }
  }

  /** Returns which of {@code total} shares the next symbol holds. {@link #consume} must follow. */
  int peek(int total) throws DamagedPayloadException {
    share = range / total;
    long target = code / share;
    if (target >= total) {
      throw outsideRange();
    }
    return (int) target;
  }

  void consume(int start, int count) throws DamagedPayloadException {
    code -= share * start;
    range = share * count;
    if (range < MIN_RANGE) {
      code = code << Integer.SIZE | nextWord();
      range <<= Integer.SIZE;
    }
  }

  private long nextWord() throws DamagedPayloadException {
    if (in.remaining() < Integer.BYTES) {
      throw new DamagedPayloadException("the arithmetic-coded stream ends early");
    }
    return Integer.toUnsignedLong(in.getInt());
  }

  private static DamagedPayloadException outsideRange() {
    return new DamagedPayloadException("the arithmetic code lies outside every symbol's range");
  }
}
