package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes the specification's field types. */
final class FieldWriter {
  private byte[] bytes = new byte[64];
  private int length;

  FieldWriter u8(int value) {
    if (length == bytes.length) {
      bytes = Arrays.copyOf(bytes, length * 2);
    }
    bytes[length++] = (byte) value;
    return this;
  }

  FieldWriter u64(long value) {
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      u8((int) (value >>> shift));
    }
    return this;
  }

  FieldWriter f64(double value) {
    return u64(Double.doubleToRawLongBits(value));
  }

  FieldWriter varint(long value) {
    long rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      u8((int) rest | 0x80);
    }
    return u8((int) rest);
  }

  FieldWriter svarint(long value) {
    return varint((value << 1) ^ (value >> 63));
  }

  FieldWriter extent(Extent extent) {
    return varint(extent.offset()).varint(extent.storedLength());
  }

  FieldWriter bytes(byte[] values) {
    for (byte value : values) {
      u8(value);
    }
    return this;
  }

  FieldWriter string(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    return varint(utf8.length).bytes(utf8);
  }

  FieldWriter column(long[] words) {
    if (words.length == 0) {
      return this;
    }
    long usedBits = 0;
    for (long word : words) {
      usedBits |= word;
    }
    // Floats that were widened to doubles end in 29 zero bits.
    int shift = usedBits == 0 ? 0 : Long.numberOfTrailingZeros(usedBits);
    u8(shift);
    for (int start = 0, end; start < words.length; start = end) {
      long delta = words[start] - (start == 0 ? 0 : words[start - 1]);
      end = start + 1;
      while (end < words.length && words[end] - words[end - 1] == delta) {
        end++;
      }
      varint(end - start).svarint(delta >> shift);
    }
    return this;
  }

  ByteBuffer finish() {
    return ByteBuffer.wrap(bytes, 0, length);
  }
}
