package org.tarn.papers.hrtc;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.BitReader;

/** Reads VSE-R lists: the numbers' bit lengths in groups of one width, then their low bits. */
final class VseDecoder {
  /** The bits of a group's width, and of the logarithm of its size. */
  static final int FIELD_BITS = 3;

  private static final int MAX_WIDTH = 5;

  private VseDecoder() {}

  /** Reads unsigned numbers below 2^32 - 1. */
  static void read(BitReader in, int[] values, int count) throws DamagedPayloadException {
    for (int i = 0; i < count; ) {
      int width = in.read(FIELD_BITS);
      if (width > MAX_WIDTH) {
        throw new DamagedPayloadException("a group of lengths is " + width + " bits wide");
      }
      for (int end = Math.min(count, i + (1 << in.read(FIELD_BITS))); i < end; i++) {
        values[i] = in.read(width);
      }
    }
    for (int i = 0; i < count; i++) {
      values[i] = (1 << values[i] | in.read(values[i])) - 1;
    }
  }
}
