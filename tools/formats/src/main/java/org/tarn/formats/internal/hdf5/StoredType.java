package org.tarn.formats.internal.hdf5;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.data.ElementType;

/**
 * How the elements of an array are stored: IEEE floats, whole numbers or text of a fixed length.
 *
 * @param element the type of channel that holds them; unsigned 64-bit numbers keep their bits
 * @param size the bytes of one
 */
public record StoredType(ElementType element, int size, boolean isSigned, ByteOrder order) {
  /** Returns null for any other type. */
  static @Nullable StoredType of(DataType type) {
    int size = type.getSize();
    if (type instanceof FloatingPoint number) {
      boolean isIeee =
          number.getBitOffset() == 0
              && number.getBitPrecision() == 8 * size
              && number.getExponentBias() == (size == 4 ? 127 : 1023)
              && number.getMantissaSize() == (size == 4 ? 23 : 52);
      ElementType element = size == 4 ? ElementType.F32 : ElementType.F64;
      return isIeee && (size == 4 || size == 8)
          ? new StoredType(element, size, true, number.getByteOrder())
          : null;
    }
    if (type instanceof FixedPoint number) {
      boolean isNarrow = size < 4 || (size == 4 && number.isSigned());
      ElementType element = isNarrow ? ElementType.I32 : ElementType.I64;
      return Integer.bitCount(size) == 1 && size <= 8 && number.getBitPrecision() == 8 * size
          ? new StoredType(element, size, number.isSigned(), number.getByteOrder())
          : null;
    }
    if (type instanceof EnumDataType names) {
      return names.getBaseType().getSize() == size ? of(names.getBaseType()) : null;
    }
    return type instanceof StringData && size > 0
        ? new StoredType(ElementType.TEXT, size, false, ByteOrder.LITTLE_ENDIAN)
        : null;
  }

  void makeLittleEndian(byte[] bytes) {
    for (int at = 0; order == ByteOrder.BIG_ENDIAN && at < bytes.length; at += size) {
      for (int low = at, high = at + size - 1; low < high; low++, high--) {
        byte swapped = bytes[low];
        bytes[low] = bytes[high];
        bytes[high] = swapped;
      }
    }
  }

  /** Returns little-endian elements as an array of the element type, which may be {@code reuse}. */
  Object decode(ByteBuffer bytes, @Nullable Object reuse) {
    int count = bytes.remaining() / size;
    switch (element) {
      case F32 -> {
        float[] floats = reuse instanceof float[] old ? old : new float[count];
        bytes.asFloatBuffer().get(floats);
        return floats;
      }
      case F64 -> {
        double[] doubles = reuse instanceof double[] old ? old : new double[count];
        bytes.asDoubleBuffer().get(doubles);
        return doubles;
      }
      case I32 -> {
        int[] ints = reuse instanceof int[] old ? old : new int[count];
        Arrays.setAll(ints, i -> (int) integer(bytes));
        return ints;
      }
      case I64 -> {
        long[] longs = reuse instanceof long[] old ? old : new long[count];
        Arrays.setAll(longs, i -> integer(bytes));
        return longs;
      }
      default -> {
        String[] texts = new String[count];
        Arrays.setAll(texts, i -> text(bytes));
        return texts;
      }
    }
  }

  private long integer(ByteBuffer bytes) {
    long signed =
        switch (size) {
          case 1 -> bytes.get();
          case 2 -> bytes.getShort();
          case 4 -> bytes.getInt();
          default -> bytes.getLong();
        };
    return isSigned ? signed : signed & (-1L >>> (64 - 8 * size));
  }

  private String text(ByteBuffer bytes) {
    int start = bytes.position();
    int length = 0;
    while (length < size && bytes.get(start + length) != 0) {
      length++;
    }
    bytes.position(start + size);
    return new String(bytes.array(), bytes.arrayOffset() + start, length, StandardCharsets.UTF_8);
  }
}
