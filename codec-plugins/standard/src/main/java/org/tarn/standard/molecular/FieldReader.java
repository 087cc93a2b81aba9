package org.tarn.standard.molecular;

import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.BitReader;

/** Reads the bit fields of models and image lists. */
final class FieldReader {
  private final BitReader in;

  FieldReader(ByteBuffer bytes) {
    in = new BitReader(bytes);
  }

  boolean flag() throws DamagedPayloadException {
    return in.readBit();
  }

  int bits(int count) throws DamagedPayloadException {
    return in.read(count);
  }

  /** Reads 32 bits, from a code that is shortest for numbers below {@code 2^order}. */
  int number(int order) throws DamagedPayloadException {
    int extra = in.readUnary(32 - order);
    return extra == 0 ? in.read(order) : 1 << (order + extra - 1) | in.read(order + extra - 1);
  }

  int signed(int order) throws DamagedPayloadException {
    int folded = number(order);
    return (folded >>> 1) ^ -(folded & 1);
  }

  /** Reads a number that must be below a limit. */
  int below(long limit, int order, String what) throws DamagedPayloadException {
    int number = number(order);
    if (Integer.toUnsignedLong(number) >= limit) {
      throw new DamagedPayloadException("a molecular " + what + " is out of range");
    }
    return number;
  }

  long remaining() {
    return in.remaining();
  }

  void requireEnd() throws DamagedPayloadException {
    in.requireEnd();
  }
}
