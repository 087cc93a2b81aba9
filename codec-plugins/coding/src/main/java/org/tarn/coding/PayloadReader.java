package org.tarn.coding;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.tarn.codec.DamagedPayloadException;

/** Reads the little-endian fields of a payload or a model. Reading past the end is damage. */
public final class PayloadReader {
  private final ByteBuffer in;

  /** Reads the remaining bytes of a buffer, without moving it. */
  public PayloadReader(ByteBuffer payload) {
    in = payload.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads an unsigned byte. */
  public int u8() throws DamagedPayloadException {
    return holding(1).get() & 0xFF;
  }

  /** Reads two bytes, unsigned. */
  public int u16() throws DamagedPayloadException {
    return holding(2).getShort() & 0xFFFF;
  }

  /** Reads four bytes. */
  public int i32() throws DamagedPayloadException {
    return holding(4).getInt();
  }

  /** Reads eight bytes. */
  public long i64() throws DamagedPayloadException {
    return holding(8).getLong();
  }

  /** Reads a float, which may be NaN or infinite. */
  public float f32() throws DamagedPayloadException {
    return holding(4).getFloat();
  }

  /** Reads a double, which may be NaN or infinite. */
  public double f64() throws DamagedPayloadException {
    return holding(8).getDouble();
  }

  /** Reads an unsigned 64-bit varint. Values from 2^63 come back negative. */
  public long varint() throws DamagedPayloadException {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      int next = u8();
      if (shift == 63 && next > 1) {
        throw new DamagedPayloadException("a varint exceeds 64 bits");
      }
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
  }

  /** Reads a varint that must lie from {@code min} to {@code max}. The error names the field. */
  public int varint(String field, int min, int max) throws DamagedPayloadException {
    long value = varint();
    if (value < 0 || value < min || value > max) {
      throw outOfRange(field, Long.toUnsignedString(value), min, max);
    }
    return (int) value;
  }

  /** Reads a signed varint. */
  public long svarint() throws DamagedPayloadException {
    return Zigzag.decode(varint());
  }

  /** Reads a signed varint that must lie from {@code min} to {@code max}. */
  public int svarint(String field, int min, int max) throws DamagedPayloadException {
    long value = svarint();
    if (value < min || value > max) {
      throw outOfRange(field, Long.toString(value), min, max);
    }
    return (int) value;
  }

  /** Returns a little-endian view of the next bytes, and moves past them. */
  public ByteBuffer bytes(long count) throws DamagedPayloadException {
    ByteBuffer view = holding(count).slice(in.position(), (int) count);
    in.position(in.position() + (int) count);
    return view.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Reads a varint and returns a view of that many bytes. */
  public ByteBuffer section() throws DamagedPayloadException {
    return bytes(varint());
  }

  /** Returns a view of all the bytes that are left, and moves past them. */
  public ByteBuffer rest() throws DamagedPayloadException {
    return bytes(remaining());
  }

  /** Returns the number of bytes not yet read. */
  public int remaining() {
    return in.remaining();
  }

  /** Checks that no byte is left. */
  public void requireEnd() throws DamagedPayloadException {
    if (in.hasRemaining()) {
      throw new DamagedPayloadException("the payload goes on after its last field");
    }
  }

  private ByteBuffer holding(long count) throws DamagedPayloadException {
    if (count < 0 || count > in.remaining()) {
      throw new DamagedPayloadException("the payload ends inside a field");
    }
    return in;
  }

  private static DamagedPayloadException outOfRange(String field, String value, int min, int max) {
    return new DamagedPayloadException(field + " is " + value + ", not " + min + " to " + max);
  }
}
