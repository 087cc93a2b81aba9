package org.tarn.papers.hrtc;

import org.tarn.coding.BitWriter;
import org.tarn.coding.Zigzag;

/** Gathers segments in a double-ended buffer, so that rises and durations each stay together. */
final class ChunkEncoder {
  private final BitWriter out;
  private final int capacity;
  private final int[] buffer;
  private final VseEncoder integers;
  private int count;

  ChunkEncoder(BitWriter out, int capacity) {
    this.out = out;
    this.capacity = capacity;
    buffer = new int[2 * capacity];
    integers = new VseEncoder(2 * capacity);
  }

  void add(int duration, int rise) {
    buffer[capacity - 1 - count] = Zigzag.encode(rise);
    buffer[capacity + count] = duration - 1;
    if (++count == capacity) {
      flush();
    }
  }

  void flush() {
    if (count > 0) {
      out.writeExpGolomb(count - 1);
      integers.write(buffer, capacity - count, 2 * count, out);
      count = 0;
    }
  }
}
