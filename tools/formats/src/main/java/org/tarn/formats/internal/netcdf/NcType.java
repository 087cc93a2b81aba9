package org.tarn.formats.internal.netcdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.data.ElementType;
import org.tarn.formats.internal.ArrayInput;
import org.tarn.formats.internal.ByteInput;

/** NetCDF's external types, with the values that mark what was never written. */
enum NcType {
  BYTE(1, 1, ElementType.I32, Double.NaN),
  CHAR(2, 1, ElementType.TEXT, Double.NaN),
  SHORT(3, 2, ElementType.I32, -32767),
  INT(4, 4, ElementType.I32, -2147483647),
  FLOAT(5, 4, ElementType.F32, 0x1.ep122),
  DOUBLE(6, 8, ElementType.F64, 0x1.ep122),
  UBYTE(7, 1, ElementType.I32, Double.NaN),
  USHORT(8, 2, ElementType.I32, 65535),
  UINT(9, 4, ElementType.I64, 4294967295.0),
  INT64(10, 8, ElementType.I64, -0x1p63),
  /** Kept bit for bit, so values from 2^63 on are negative. */
  UINT64(11, 8, ElementType.I64, -2);

  /** {@link #INT64}'s fill, which no double holds. */
  static final long LONG_FILL = Long.MIN_VALUE + 2;

  final int code;
  final int size;
  final ElementType element;
  final double fill;

  NcType(int code, int size, ElementType element, double fill) {
    this.code = code;
    this.size = size;
    this.element = element;
    this.fill = fill;
  }

  static @Nullable NcType of(int code) {
    return code >= 1 && code <= values().length ? values()[code - 1] : null;
  }

  /** Reads numbers into an array of the element type, which may be the one read before. */
  Object read(ByteInput in, int count, @Nullable Object reuse) throws IOException {
    return switch (element) {
      case F32 -> ArrayInput.floats(in, count, reuse instanceof float[] old ? old : new float[0]);
      case F64 ->
          ArrayInput.doubles(in, count, reuse instanceof double[] old ? old : new double[0]);
      case I32, TEXT ->
          ArrayInput.read(
              in,
              count,
              size,
              reuse instanceof int[] old ? old : new int[0],
              Arrays::copyOf,
              (from, to, at, n) -> {
                for (int i = at; i < at + n; i++) {
                  to[i] = (int) integer(from);
                }
              });
      case I64 ->
          ArrayInput.read(
              in,
              count,
              size,
              reuse instanceof long[] old ? old : new long[0],
              Arrays::copyOf,
              (from, to, at, n) -> {
                for (int i = at; i < at + n; i++) {
                  to[i] = integer(from);
                }
              });
    };
  }

  double number(ByteBuffer bytes) {
    return switch (this) {
      case FLOAT -> bytes.getFloat();
      case DOUBLE -> bytes.getDouble();
      default -> (double) integer(bytes);
    };
  }

  private long integer(ByteBuffer bytes) {
    return switch (this) {
      case BYTE -> bytes.get();
      case CHAR, UBYTE -> Byte.toUnsignedLong(bytes.get());
      case SHORT -> bytes.getShort();
      case USHORT -> Short.toUnsignedLong(bytes.getShort());
      case INT -> bytes.getInt();
      case UINT -> Integer.toUnsignedLong(bytes.getInt());
      default -> bytes.getLong();
    };
  }
}
