package org.tarn.coding.arithmetic;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes an arithmetic-coded stream, which {@link RangeDecoder} reads. */
public final class RangeEncoder {
  private int[] words = new int[256];
  private int size;
  private long low;
  private long range = Long.MAX_VALUE;

  /** Starts an empty stream. */
  public RangeEncoder() {}

  /** Writes one of {@code choices} equally likely values, counted from 0. */
  public void writeUniform(int value, int choices) {
    write(value, 1, choices);
  }

  /** Writes the low {@code width} bits of a value, 0 to 63 of them, at a cost of one bit each. */
  public void writeBits(long value, int width) {
    for (int left = width; left > 0; left -= RangeDecoder.BITS_AT_ONCE) {
      int taken = Math.min(left, RangeDecoder.BITS_AT_ONCE);
      narrow(range >>> taken, (int) (value >>> (left - taken)) & ((1 << taken) - 1), 1);
    }
  }

  /** Writes the symbol that has {@code count} of {@code total} shares, from {@code start}. */
  void write(int start, int count, int total) {
    narrow(range / total, start, count);
  }

  private void narrow(long share, int start, int count) {
    long raised = low + share * start;
    if (Long.compareUnsigned(raised, low) < 0) {
      carry();
    }
    low = raised;
    range = share * count;
    if (range < RangeDecoder.MIN_RANGE) {
      shiftOut();
      range <<= Integer.SIZE;
    }
  }

  private void carry() {
    int word = size - 1;
    while (++words[word] == 0) {
      word--;
    }
  }

  private void shiftOut() {
    if (size == words.length) {
      words = Arrays.copyOf(words, 2 * size);
    }
    words[size++] = (int) (low >>> Integer.SIZE);
    low <<= Integer.SIZE;
  }

  /** Ends the stream, and returns its bytes after those of a header. */
  public byte[] finish(byte... header) {
    shiftOut();
    shiftOut();
    ByteBuffer out = ByteBuffer.allocate(header.length + size * Integer.BYTES);
    out.order(ByteOrder.LITTLE_ENDIAN).put(header).asIntBuffer().put(words, 0, size);
    return out.array();
  }
}
