package org.tarn.standard.molecular.encoding;

import java.util.Arrays;
import org.tarn.standard.molecular.kernels.Folding;
import org.tarn.standard.molecular.model.FieldWriter;

/** Collects images in any order, and writes what an {@code ImageReader} reads. */
final class ImageWriter {
  /** The position in the high half, and in the low half where its shift is. */
  private long[] keys = new long[64];

  private int[] shifts = new int[3 * keys.length];
  private int count;

  /** Lists the atom whose first coordinate is at a place, unless the shift is zero. */
  void add(int place, int a, int b, int c) {
    if ((a | b | c) == 0) {
      return;
    }
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, 2 * count);
      shifts = Arrays.copyOf(shifts, 6 * count);
    }
    shifts[3 * count] = a;
    shifts[3 * count + 1] = b;
    shifts[3 * count + 2] = c;
    keys[count] = (long) (place / 3) << 32 | 3L * count;
    count++;
  }

  byte[] write(Folding folding) {
    Arrays.sort(keys, 0, count);
    int[] gaps = new int[count];
    for (int i = 0, before = -1; i < count; i++) {
      int position = (int) (keys[i] >> 32);
      gaps[i] = position - before - 1;
      before = position;
    }
    int order = FieldWriter.bestOrder(gaps, count);
    FieldWriter out = new FieldWriter();
    out.bits(folding.flags, 3);
    for (int low : folding.corner) {
      out.signed(low, 0);
    }
    out.number(count, 0);
    out.bits(order, 5);
    for (int i = 0; i < count; i++) {
      out.number(gaps[i], order);
      for (int edge = 0; edge < 3; edge++) {
        out.signed(shifts[(int) keys[i] + edge], 0);
      }
    }
    return out.toByteArray();
  }
}
