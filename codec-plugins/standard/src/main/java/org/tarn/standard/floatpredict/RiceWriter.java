package org.tarn.standard.floatpredict;

import org.tarn.coding.BitWriter;

/** Writes the specification's {@code code(k)}. */
final class RiceWriter {
  private RiceWriter() {}

  static void write(BitWriter out, long value, int plainBits) {
    boolean linear = bitLength(value) <= plainBits + 2;
    int bits = linear ? plainBits : bitLength(value) - 1;
    int zeros = linear ? (int) (value >>> plainBits) : bits - plainBits + 2;
    if (zeros + bits < Long.SIZE) {
      out.write((value << 1 | 1) << zeros, zeros + 1 + bits);
    } else {
      out.writeUnary(zeros);
      out.write(value, bits);
    }
  }

  static int bitLength(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }
}
