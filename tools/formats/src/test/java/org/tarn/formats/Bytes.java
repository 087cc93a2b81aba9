package org.tarn.formats;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Builds test files field by field, without the writers under test. */
final class Bytes {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteOrder order;

  Bytes(ByteOrder order) {
    this.order = order;
  }

  static Bytes bigEndian() {
    return new Bytes(ByteOrder.BIG_ENDIAN);
  }

  /** Returns a copy with the big-endian integer at an offset replaced. */
  static byte[] withInt(byte[] bytes, int offset, int value) {
    return ByteBuffer.wrap(bytes.clone()).putInt(offset, value).array();
  }

  /** Appends numbers of {@code width} bytes. */
  Bytes integers(int width, long... values) {
    for (long value : values) {
      byte[] all = ByteBuffer.allocate(8).order(order).putLong(value).array();
      int from = order == ByteOrder.BIG_ENDIAN ? 8 - width : 0;
      out.write(all, from, width);
    }
    return this;
  }

  Bytes ints(long... values) {
    return integers(4, values);
  }

  /** Appends floats if the width is 4, and doubles if it is 8. */
  Bytes reals(int width, double... values) {
    return integers(
        width,
        Arrays.stream(values)
            .mapToLong(
                v -> width == 4 ? Float.floatToIntBits((float) v) : Double.doubleToLongBits(v))
            .toArray());
  }

  Bytes floats(double... values) {
    return reals(4, values);
  }

  Bytes text(String text) {
    return raw(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  Bytes raw(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  byte[] toArray() {
    return out.toByteArray();
  }
}
