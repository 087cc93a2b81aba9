package org.tarn.standard.molecular.model;

import org.tarn.coding.BitWriter;

/** Writes what a {@link FieldReader} reads. */
public final class FieldWriter {
  private final BitWriter out = new BitWriter();

  void flag(boolean flag) {
    out.writeBit(flag);
  }

  public void bits(int value, int count) {
    out.write(value, count);
  }

  public void number(int number, int order) {
    int extra = Math.max(0, 32 - Integer.numberOfLeadingZeros(number) - order);
    out.writeUnary(extra);
    out.write(number, extra == 0 ? order : order + extra - 1);
  }

  public void signed(int number, int order) {
    number(fold(number), order);
  }

  public static int fold(int number) {
    return (number << 1) ^ (number >> 31);
  }

  /** Returns the order that codes these unsigned numbers in the fewest bits. */
  public static int bestOrder(int[] numbers, int count) {
    long[] widths = new long[33];
    for (int i = 0; i < count; i++) {
      widths[32 - Integer.numberOfLeadingZeros(numbers[i])]++;
    }
    int best = 0;
    long fewest = Long.MAX_VALUE;
    for (int order = 0; order < 32; order++) {
      long bits = 0;
      for (int width = 0; width < widths.length; width++) {
        bits += widths[width] * (width <= order ? order + 1 : 2 * width - order);
      }
      if (bits < fewest) {
        fewest = bits;
        best = order;
      }
    }
    return best;
  }

  public byte[] toByteArray() {
    return out.toByteArray();
  }
}
