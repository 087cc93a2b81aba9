package org.tarn.formats.internal.recipe;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;
import org.tarn.data.ElementType;

/**
 * How a value is written as a binary number.
 *
 * @param scaled whether the number is {@code (value - offset) / scale}
 */
public record BinaryType(
    Kind kind, boolean bigEndian, boolean scaled, double scale, double offset) {
  private static final int BIG_ENDIAN = 8;
  private static final int SCALED = 16;

  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** In the order of their codes. */
  public enum Kind {
    F32(4),
    F64(8),
    I16(2),
    I32(4),
    I64(8);

    private final int width;

    Kind(int width) {
      this.width = width;
    }
  }

  public BinaryType(Kind kind, boolean bigEndian) {
    this(kind, bigEndian, false, 1, 0);
  }

  static BinaryType read(PayloadReader in) throws DamagedPayloadException {
    int code = in.u8();
    int kind = code & ~(BIG_ENDIAN | SCALED);
    if (kind >= Kind.values().length) {
      throw new DamagedPayloadException("there is no binary type " + code);
    }
    boolean scaled = (code & SCALED) != 0;
    return new BinaryType(
        Kind.values()[kind],
        (code & BIG_ENDIAN) != 0,
        scaled,
        scaled ? in.f64() : 1,
        scaled ? in.f64() : 0);
  }

  @SuppressWarnings("EnumOrdinal") // The order of the constants is the format's.
  void write(PayloadWriter out) {
    out.u8(kind.ordinal() | (bigEndian ? BIG_ENDIAN : 0) | (scaled ? SCALED : 0));
    if (scaled) {
      out.f64(scale).f64(offset);
    }
  }

  public int width() {
    return kind.width;
  }

  /** Returns the number for a value, as {@link #load} gives it. */
  public long bits(Lane lane, int atom) {
    if (isCopyOfSingles(lane)) {
      return Float.floatToRawIntBits(lane.single(atom));
    }
    if (!scaled && kind == Kind.F64 && lane.type() == ElementType.F64) {
      return Double.doubleToRawLongBits(lane.number(atom));
    }
    double value = scaled ? (lane.number(atom) - offset) / scale : lane.number(atom);
    // The bits of a converted NaN differ between processors.
    value = Double.isNaN(value) ? 0 : value;
    if (kind == Kind.F32 || kind == Kind.F64) {
      return kind == Kind.F32
          ? Float.floatToRawIntBits((float) value)
          : Double.doubleToRawLongBits(value);
    }
    long whole = !scaled && lane.isInteger() ? lane.integer(atom) : (long) Math.rint(value);
    int unused = Long.SIZE - Byte.SIZE * kind.width;
    return whole << unused >> unused;
  }

  /** Reads a number's bits, extended by their sign. */
  public long load(byte[] bytes, int at) {
    if (kind.width == Integer.BYTES) {
      int word = (int) INTS.get(bytes, at);
      return bigEndian ? Integer.reverseBytes(word) : word;
    }
    if (kind.width == Long.BYTES) {
      long word = (long) LONGS.get(bytes, at);
      return bigEndian ? Long.reverseBytes(word) : word;
    }
    short word = (short) SHORTS.get(bytes, at);
    return bigEndian ? Short.reverseBytes(word) : word;
  }

  /** Reads a number, without its scale. */
  public double loadNumber(byte[] bytes, int at) {
    long bits = load(bytes, at);
    return switch (kind) {
      case F32 -> (double) Float.intBitsToFloat((int) bits);
      case F64 -> Double.longBitsToDouble(bits);
      case I16, I32, I64 -> (double) bits;
    };
  }

  boolean isCopyOfSingles(Lane lane) {
    return !scaled && kind == Kind.F32 && lane.type() == ElementType.F32;
  }

  void storeInt(byte[] bytes, int at, int bits) {
    INTS.set(bytes, at, bigEndian ? Integer.reverseBytes(bits) : bits);
  }

  void store(byte[] bytes, int at, long bits) {
    if (kind.width == Integer.BYTES) {
      storeInt(bytes, at, (int) bits);
    } else if (kind.width == Long.BYTES) {
      LONGS.set(bytes, at, bigEndian ? Long.reverseBytes(bits) : bits);
    } else {
      SHORTS.set(bytes, at, bigEndian ? Short.reverseBytes((short) bits) : (short) bits);
    }
  }
}
