package org.tarn.coding;

import java.util.Arrays;

/** Collects the little-endian fields of a payload or a model, for a {@link PayloadReader}. */
public final class PayloadWriter {
  private byte[] bytes = new byte[64];
  private int size;

  /** Creates an empty payload. */
  public PayloadWriter() {}

  /** Writes the lowest byte of a value. */
  public PayloadWriter u8(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
    return this;
  }

  /** Writes the lowest two bytes of a value. */
  public PayloadWriter u16(int value) {
    return u8(value).u8(value >> 8);
  }

  /** Writes four bytes. */
  public PayloadWriter i32(int value) {
    return u16(value).u16(value >> 16);
  }

  /** Writes eight bytes. */
  public PayloadWriter i64(long value) {
    return i32((int) value).i32((int) (value >> 32));
  }

  /** Writes the bits of a float. */
  public PayloadWriter f32(float value) {
    return i32(Float.floatToRawIntBits(value));
  }

  /** Writes the bits of a double. */
  public PayloadWriter f64(double value) {
    return i64(Double.doubleToRawLongBits(value));
  }

  /** Writes a value, taken as unsigned, in 1 to 10 bytes. */
  public PayloadWriter varint(long value) {
    long rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      u8((int) rest | 0x80);
    }
    return u8((int) rest);
  }

  /** Writes a signed value in 1 to 10 bytes. */
  public PayloadWriter svarint(long value) {
    return varint(Zigzag.encode(value));
  }

  /** Writes bytes as they are. */
  public PayloadWriter bytes(byte[] content) {
    reserve(content.length);
    System.arraycopy(content, 0, bytes, size, content.length);
    size += content.length;
    return this;
  }

  /** Writes the number of bytes as a varint, and then the bytes. */
  public PayloadWriter section(byte[] content) {
    return varint(content.length).bytes(content);
  }

  /** Returns the number of bytes written. */
  public int size() {
    return size;
  }

  /** Returns the bytes written. */
  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int count) {
    if (count > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(size + count, 2 * size));
    }
  }
}
