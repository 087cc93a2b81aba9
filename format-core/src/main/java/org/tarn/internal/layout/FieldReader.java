package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import org.tarn.io.CorruptException;

/** Reads the specification's field types from a payload, checking each. */
final class FieldReader {
  private final Block block;
  private final ByteBuffer bytes;

  FieldReader(Block block) {
    this.block = block;
    this.bytes = block.payload();
  }

  /** The problem reads on from "the tile block". */
  void require(boolean condition, String problem) throws CorruptException {
    if (!condition) {
      throw block.corrupt(problem);
    }
  }

  int u8(String field, int max) throws CorruptException {
    need(1);
    return (int) within(field, bytes.get() & 0xFF, 0, max);
  }

  long u64() throws CorruptException {
    need(Long.BYTES);
    return bytes.getLong();
  }

  double f64() throws CorruptException {
    return Double.longBitsToDouble(u64());
  }

  long varint(String field, long min, long max) throws CorruptException {
    return within(field, anyVarint(), min, max);
  }

  int count(String field, int min, int max) throws CorruptException {
    return (int) varint(field, min, max);
  }

  long svarint() throws CorruptException {
    long folded = anyVarint();
    return (folded >>> 1) ^ -(folded & 1);
  }

  /** Reads the offset of an earlier block. */
  long earlierOffset() throws CorruptException {
    return varint("offset", Signature.LENGTH, block.header().offset() - BlockHeader.LENGTH);
  }

  /** Reads the offset and stored length of an earlier block. */
  Extent earlierExtent() throws CorruptException {
    Extent extent = new Extent(earlierOffset(), count("stored_length", 0, Limits.PAYLOAD_BYTES));
    require(extent.end() <= block.header().offset(), "names a block that does not lie before it");
    return extent;
  }

  String string() throws CorruptException {
    ByteBuffer text = take(count("string length", 0, Limits.STRING_BYTES));
    try {
      String string = StandardCharsets.UTF_8.newDecoder().decode(text).toString();
      require(string.indexOf('\0') < 0, "has a string with a zero byte");
      return string;
    } catch (CharacterCodingException e) {
      throw block.corrupt("has a string that is not UTF-8");
    }
  }

  long[] column(int length) throws CorruptException {
    long[] words = new long[length];
    int shift = length == 0 ? 0 : u8("column shift", Long.SIZE - 1);
    long word = 0;
    for (int at = 0; at < length; ) {
      int end = at + count("column count", 1, length - at);
      long delta = svarint() << shift;
      for (; at < end; at++) {
        word += delta;
        words[at] = word;
      }
    }
    return words;
  }

  ByteBuffer take(int length) throws CorruptException {
    need(length);
    ByteBuffer part = bytes.slice(bytes.position(), length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.position(bytes.position() + length);
    return part;
  }

  ByteBuffer rest() throws CorruptException {
    return take(bytes.remaining());
  }

  void end() throws CorruptException {
    require(!bytes.hasRemaining(), "has bytes after its last field");
  }

  long within(String field, long value, long min, long max) throws CorruptException {
    if (value < min || value > max) {
      throw block.corrupt(
          "has " + field + " " + Long.toUnsignedString(value) + ", outside " + min + " to " + max);
    }
    return value;
  }

  private long anyVarint() throws CorruptException {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      need(1);
      int next = bytes.get() & 0xFF;
      require(shift < 63 || next <= 1, "has a varint of more than 64 bits");
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
  }

  private void need(int length) throws CorruptException {
    require(bytes.remaining() >= length, "ends inside a field");
  }
}
