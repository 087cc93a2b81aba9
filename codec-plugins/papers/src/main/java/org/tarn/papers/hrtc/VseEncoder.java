package org.tarn.papers.hrtc;

import static org.tarn.papers.hrtc.VseDecoder.FIELD_BITS;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.tarn.coding.BitReader;
import org.tarn.coding.BitWriter;

/** Writes VSE-R lists, with the cheapest split into groups found by dynamic programming. */
final class VseEncoder {
  private static final int GROUP_SIZES = 1 << FIELD_BITS;
  private static final int LONGEST_GROUP = 1 << (GROUP_SIZES - 1);
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  private final byte[] lengths;

  /**
   * By size and start, a group's width as so many one bits. The wider of two is then their OR,
   * which works on eight groups at once.
   */
  private final byte[][] widths;

  /** By start, the bits that the rest of the list takes, and below them the best first size. */
  private final int[] best;

  VseEncoder(int capacity) {
    lengths = new byte[capacity];
    widths = new byte[GROUP_SIZES][capacity + LONGEST_GROUP];
    best = new int[capacity + LONGEST_GROUP];
  }

  /** Writes unsigned numbers below 2^32 - 1. */
  void write(int[] values, int from, int count, BitWriter out) {
    for (int i = 0; i < count; i++) {
      lengths[i] = (byte) (31 - Integer.numberOfLeadingZeros(values[from + i] + 1));
    }
    findWidths(count);
    split(count);
    for (int i = 0; i < count; ) {
      int size = best[i] & (GROUP_SIZES - 1);
      int width = width(i, size);
      int end = Math.min(count, i + (1 << size));
      writeGroup(i, end, width, size, out);
      i = end;
    }
    writeLowBits(values, from, count, out);
  }

  /** Fields are short, so here and below several are gathered for each write. */
  private void writeGroup(int start, int end, int width, int size, BitWriter out) {
    long word = width | size << FIELD_BITS;
    int bits = 2 * FIELD_BITS;
    for (int i = start; width > 0 && i < end; i++) {
      if (bits + width > BitReader.WINDOW_BITS) {
        out.write(word, bits);
        word = 0;
        bits = 0;
      }
      word |= (long) lengths[i] << bits;
      bits += width;
    }
    out.write(word, bits);
  }

  private void writeLowBits(int[] values, int from, int count, BitWriter out) {
    int i = 0;
    for (; i + 1 < count; i += 2) {
      long first = (values[from + i] + 1L) & ((1L << lengths[i]) - 1);
      out.write(first | (values[from + i + 1] + 1L) << lengths[i], lengths[i] + lengths[i + 1]);
    }
    if (i < count) {
      out.write(values[from + i] + 1L, lengths[i]);
    }
  }

  private void findWidths(int count) {
    for (int i = 0; i < count; i++) {
      widths[0][i] = (byte) ((1 << (32 - Integer.numberOfLeadingZeros(lengths[i]))) - 1);
    }
    for (int size = 1; size < GROUP_SIZES; size++) {
      byte[] halves = widths[size - 1];
      byte[] wholes = widths[size];
      int half = 1 << (size - 1);
      Arrays.fill(halves, count, count + LONGEST_GROUP, (byte) 0);
      for (int i = 0; i < count; i += Long.BYTES) {
        WORDS.set(wholes, i, (long) WORDS.get(halves, i) | (long) WORDS.get(halves, i + half));
      }
    }
  }

  private void split(int count) {
    Arrays.fill(best, count, count + LONGEST_GROUP, 0);
    for (int i = count - 1; i >= 0; i--) {
      int left = count - i;
      // Written out, because the compiler does not unroll a loop over the sizes.
      int large =
          Math.min(
              Math.min(option(i, 7, left), option(i, 6, left)),
              Math.min(option(i, 5, left), option(i, 4, left)));
      int middle = Math.min(large, Math.min(option(i, 3, left), option(i, 2, left)));
      best[i] = Math.min(Math.min(middle, option(i, 1, left)), option(i, 0, left));
    }
  }

  private int option(int start, int size, int left) {
    int group = 2 * FIELD_BITS + width(start, size) * Math.min(1 << size, left);
    return (best[start + (1 << size)] & -GROUP_SIZES) + (group << FIELD_BITS | size);
  }

  private int width(int start, int size) {
    return Integer.bitCount(widths[size][start]);
  }
}
