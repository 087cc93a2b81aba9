package org.tarn.papers.hrtc;

import static org.tarn.papers.hrtc.VseDecoder.FIELD_BITS;

import org.tarn.coding.BitWriter;

/** Writes VSE-R lists, with the cheapest split into groups found by dynamic programming. */
final class VseEncoder {
  private static final int GROUP_SIZES = 1 << FIELD_BITS;

  private final byte[] lengths;

  /** The width of the group of 2^s lengths that starts at i, in byte s of entry i. */
  private final long[] widths;

  private final int[] costFrom;
  private final byte[] bestSize;

  VseEncoder(int capacity) {
    int padded = capacity + (1 << (GROUP_SIZES - 1));
    lengths = new byte[capacity];
    widths = new long[padded];
    costFrom = new int[padded];
    bestSize = new byte[capacity];
  }

  /** Writes unsigned numbers below 2^32 - 1. */
  void write(int[] values, int from, int count, BitWriter out) {
    for (int i = 0; i < count; i++) {
      lengths[i] = (byte) (31 - Integer.numberOfLeadingZeros(values[from + i] + 1));
    }
    split(count);
    for (int i = 0; i < count; ) {
      int size = bestSize[i];
      int width = width(i, size);
      out.write(width | size << FIELD_BITS, 2 * FIELD_BITS);
      for (int end = Math.min(count, i + (1 << size)); i < end; i++) {
        out.write(lengths[i], width);
      }
    }
    for (int i = 0; i < count; i++) {
      out.write(values[from + i] + 1L, lengths[i]);
    }
  }

  private void split(int count) {
    for (int i = count; i < count + (1 << (GROUP_SIZES - 1)); i++) {
      widths[i] = 0;
      costFrom[i] = 0;
    }
    for (int i = count - 1; i >= 0; i--) {
      int width = 32 - Integer.numberOfLeadingZeros(lengths[i]);
      long packed = width;
      // A candidate holds its size in the low bits, so that one minimum finds cost and size.
      int best = (width + costFrom[i + 1]) << FIELD_BITS;
      for (int size = 1; size < GROUP_SIZES; size++) {
        width = Math.max(width, width(i + (1 << (size - 1)), size - 1));
        packed |= (long) width << (Byte.SIZE * size);
        int cost = width * Math.min(1 << size, count - i) + costFrom[i + (1 << size)];
        best = Math.min(best, cost << FIELD_BITS | size);
      }
      widths[i] = packed;
      costFrom[i] = (best >> FIELD_BITS) + 2 * FIELD_BITS;
      bestSize[i] = (byte) (best & (GROUP_SIZES - 1));
    }
  }

  private int width(int start, int size) {
    return (int) (widths[start] >>> (Byte.SIZE * size)) & 0xFF;
  }
}
