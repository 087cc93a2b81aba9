package org.tarn.coding;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Collects bit fields, lowest bit first, for a {@link BitReader}. */
public final class BitWriter {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private byte[] bytes;
  private int wholeBytes;
  private long pending;
  private int pendingBits;

  /** Creates an empty stream. */
  public BitWriter() {
    this(256);
  }

  /** Creates an empty stream with room for a number of bytes. It grows as needed. */
  public BitWriter(int expectedBytes) {
    bytes = new byte[expectedBytes + Long.BYTES];
  }

  /** Writes one bit. */
  public void writeBit(boolean bit) {
    append(bit ? 1 : 0, 1);
  }

  /** Writes the lowest 0 to 64 bits of a value. */
  public void write(long value, int bits) {
    if (bits <= BitReader.WINDOW_BITS) {
      append(value & ((1L << bits) - 1), bits);
    } else {
      append(value & 0xFFFF_FFFFL, 32);
      append((value >>> 32) & ((1L << (bits - 32)) - 1), bits - 32);
    }
  }

  /** Writes a number of zeros and then a one. */
  public void writeUnary(int zeros) {
    int left = zeros;
    for (; left >= 32; left -= 32) {
      append(0, 32);
    }
    append(1L << left, left + 1);
  }

  /** Writes a number from 0 to 2^63 - 2 as an Exp-Golomb code, which is short for small numbers. */
  public void writeExpGolomb(long value) {
    int bits = 63 - Long.numberOfLeadingZeros(value + 1);
    writeUnary(bits);
    write(value + 1, bits);
  }

  private void append(long value, int bits) {
    if (wholeBytes > bytes.length - Long.BYTES) {
      bytes = Arrays.copyOf(bytes, bytes.length * 2);
    }
    long word = pending | value << pendingBits;
    int filled = pendingBits + bits;
    WORDS.set(bytes, wholeBytes, word);
    wholeBytes += filled >>> 3;
    pending = word >>> (filled & ~7);
    pendingBits = filled & 7;
  }

  /** Returns the number of bits written. */
  public long bitCount() {
    return 8L * wholeBytes + pendingBits;
  }

  /** Returns the stream, with zeros filling its last byte. */
  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, wholeBytes + (pendingBits + 7) / 8);
  }
}
