package org.tarn.formats.internal.xtc;

import java.util.Arrays;

/** Collects a payload. Writing has no branch: each call stores a whole word. */
final class BitSink {
  private byte[] bytes = new byte[2 * Bits.SLACK];
  private int offset;
  private long recent;
  private int pending;

  void clear() {
    offset = 0;
    pending = 0;
  }

  /** Makes room for one group of atoms. */
  void reserveGroup() {
    if (offset > bytes.length - Bits.SLACK) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(Integer.MAX_VALUE - 8, bytes.length * 3L / 2));
    }
  }

  /** Returns an array of at least a length, for a payload that {@link #setLength} then adopts. */
  byte[] room(int length) {
    if (length > bytes.length) {
      bytes = new byte[length + length / 16];
    }
    return bytes;
  }

  void setLength(int length) {
    offset = length;
    pending = 0;
  }

  /** Appends a value that fits {@code count} bits, 1 to {@link Bits#WINDOW}. */
  void put(long value, int count) {
    long word = recent << count | value;
    int filled = pending + count;
    Bits.store(bytes, offset, word << -filled);
    recent = word;
    offset += filled >>> 3;
    pending = filled & 7;
  }

  byte[] bytes() {
    return bytes;
  }

  int length() {
    return offset + (pending + 7) / 8;
  }
}
