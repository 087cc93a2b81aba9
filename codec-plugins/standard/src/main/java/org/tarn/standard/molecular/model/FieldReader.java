package org.tarn.standard.molecular.model;

import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.BitReader;

/** Reads the bit fields of models and image lists. */
public final class FieldReader {
  private final BitReader in;

  public FieldReader(ByteBuffer bytes) {
    in = new BitReader(bytes);
  }

  boolean flag() throws DamagedPayloadException {
    return in.readBit();
  }

  public int bits(int count) throws DamagedPayloadException {
    return in.read(count);
  }

  /** Reads 32 bits, from a code that is shortest for numbers below {@code 2^order}. */
  public int number(int order) throws DamagedPayloadException {
    int extra = in.readUnary(32 - order);
    return extra == 0 ? in.read(order) : 1 << (order + extra - 1) | in.read(order + extra - 1);
  }

  public int signed(int order) throws DamagedPayloadException {
    int folded = number(order);
    return (folded >>> 1) ^ -(folded & 1);
  }

  /** Reads a number that must be below a limit. */
  public int below(long limit, int order, String what) throws DamagedPayloadException {
    int number = number(order);
    if (Integer.toUnsignedLong(number) >= limit) {
      throw new DamagedPayloadException("a molecular " + what + " is out of range");
    }
    return number;
  }

  public long remaining() {
    return in.remaining();
  }

  public void requireEnd() throws DamagedPayloadException {
    in.requireEnd();
  }
}
