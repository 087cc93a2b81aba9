package org.tarn.standard.floatpredict;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.BitReader;

/** Reads the specification's {@code code(k)}. */
final class RiceReader {
  /** From this many leading zeros on, each further one doubles the range of a code. */
  private static final int LINEAR_ZEROS = 4;

  private RiceReader() {}

  static long read(BitReader in, int plainBits) throws DamagedPayloadException {
    long window = in.peek();
    int zeros = Long.numberOfTrailingZeros(window);
    if (2 * zeros + plainBits >= BitReader.WINDOW_BITS) {
      zeros = in.readUnary(Long.SIZE + 1 - plainBits);
      return base(zeros, plainBits) | in.readLong(plainBits + doublings(zeros));
    }
    int bits = plainBits + doublings(zeros);
    in.skip(zeros + 1 + bits);
    return base(zeros, plainBits) | (window >>> (zeros + 1) & ((1L << bits) - 1));
  }

  private static int doublings(int zeros) {
    return zeros < LINEAR_ZEROS ? 0 : zeros - 2;
  }

  private static long base(int zeros, int plainBits) {
    return (zeros < LINEAR_ZEROS ? zeros : 1L << (zeros - 2)) << plainBits;
  }
}
