package org.tarn.conformance.internal.writer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.stream.LongStream;

/** Writes the fields of one structure. Each has its name in the specification, so it can lie. */
final class Fields {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Lies lies;
  private final String structure;

  Fields(Lies lies, String structure) {
    this.lies = lies;
    this.structure = structure;
  }

  Fields fixed(String name, int width, long value) {
    long told = lies.apply(path(name), value);
    byte[] bytes = new byte[width];
    for (int i = 0; i < width; i++) {
      bytes[i] = (byte) (told >>> (8 * i));
    }
    return bytes(name, bytes);
  }

  Fields f64(String name, double value) {
    return fixed(name, 8, Double.doubleToRawLongBits(value));
  }

  Fields varint(String name, long value) {
    long rest = lies.apply(path(name), value);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (; rest >>> 7 != 0 || (lies.longVarints && bytes.size() < 9); rest >>>= 7) {
      bytes.write((int) rest | 0x80);
    }
    bytes.write((int) rest);
    return bytes(name, bytes.toByteArray());
  }

  Fields svarint(String name, long value) {
    return varint(name, (value << 1) ^ (value >> 63));
  }

  Fields string(String name, String text) {
    byte[] bytes = lies.apply(path(name), text.getBytes(UTF_8));
    return varint(name + ".length", bytes.length).bytes(name, bytes);
  }

  /** Writes a column with the greatest shift, and with equal differences joined. */
  Fields column(String name, LongStream values) {
    long[] words = values.map(word -> lies.apply(path(name), word)).toArray();
    if (words.length == 0) {
      return this;
    }
    int shift = Long.numberOfTrailingZeros(LongStream.of(words).reduce(0, (a, b) -> a | b)) % 64;
    fixed(name + ".shift", 1, shift);
    for (int start = 0, end = 1; start < words.length; start = end++) {
      long delta = words[start] - (start == 0 ? 0 : words[start - 1]);
      while (end < words.length && words[end] - words[end - 1] == delta) {
        end++;
      }
      varint(name + ".count", end - start).svarint(name + ".delta", delta >> shift);
    }
    return this;
  }

  Fields bytes(String name, byte[] bytes) {
    out.writeBytes(lies.apply(path(name), bytes));
    return this;
  }

  byte[] toBytes() {
    return lies.apply(structure, out.toByteArray());
  }

  private String path(String name) {
    return structure + "." + name;
  }
}
