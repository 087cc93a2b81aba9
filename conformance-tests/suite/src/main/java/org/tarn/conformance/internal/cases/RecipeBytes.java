package org.tarn.conformance.internal.cases;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.tarn.coding.PayloadWriter;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.util.Sha256;

/** Builds recipe blocks from the specification, with none of the restorer's code. */
final class RecipeBytes {
  static final int KIND = 11;

  private static final Pattern PART = Pattern.compile("'([^']*)'|<([^>]*)>|(\\p{XDigit}{2})");

  private RecipeBytes() {}

  /** Reads hexadecimal bytes, 'text' as it is, and {@code <text>} with its length before it. */
  static byte[] bytes(String notation) {
    PayloadWriter out = new PayloadWriter();
    for (Matcher part = PART.matcher(notation); part.find(); ) {
      if (part.group(1) != null) {
        out.bytes(Sample.text(part.group(1)));
      } else if (part.group(2) != null) {
        out.section(Sample.text(part.group(2)));
      } else {
        out.bytes(Sample.hex(part.group(3)));
      }
    }
    return out.toByteArray();
  }

  /** Returns the operations that adopt a skeleton, and then others. */
  static byte[] program(String skeleton, String then) {
    return new PayloadWriter()
        .u8(3)
        .section(bytes(skeleton))
        .u8(4)
        .bytes(bytes(then))
        .toByteArray();
  }

  /** Starts a section, up to its method. The ranges are pairs of back and count. */
  static PayloadWriter section(int index, Frame first, long... ranges) {
    PayloadWriter out = new PayloadWriter().varint(ranges.length / 2);
    Arrays.stream(ranges).forEach(out::varint);
    return out.u8(0).varint(index).i32(mark(first));
  }

  /** Returns the seal of a recipe of one plain section. */
  static int seal(Frame first, byte[] program) {
    return crc(new PayloadWriter().i32(mark(first)).bytes(program));
  }

  private static int mark(Frame first) {
    PayloadWriter marked = new PayloadWriter().i64(first.atomCount());
    marked.i64(first.step().orElse(0)).f64(first.time().orElse(0));
    Arrays.stream(first.cell().map(UnitCell::vectors).orElse(new double[9])).forEach(marked::f64);
    return crc(marked);
  }

  private static int crc(PayloadWriter fields) {
    CRC32C crc = new CRC32C();
    crc.update(fields.toByteArray());
    return (int) crc.getValue();
  }

  static byte[] plain(int index, Frame first, byte[] program, long... ranges) {
    return section(index, first, ranges).u8(0).bytes(program).toByteArray();
  }

  /** Adds the method, the id and the size of a program that is not plain. */
  static PayloadWriter named(PayloadWriter section, int method, byte[] program) {
    return section.u8(method).bytes(Arrays.copyOf(sha256(program), 16)).varint(program.length);
  }

  /** Returns a Zstandard frame of one raw block, for fewer than 256 bytes. */
  static byte[] zstandard(byte[] content) {
    PayloadWriter out = new PayloadWriter().bytes(bytes("28 b5 2f fd 20")).u8(content.length);
    return out.u16(content.length << 3 | 1).u8(0).bytes(content).toByteArray();
  }

  /** Starts a record, up to its flags. */
  static PayloadWriter record(String name, byte[] file, int sections, String obstacle) {
    PayloadWriter out = new PayloadWriter().bytes(bytes("00 01 <" + name + "> <example>"));
    out.bytes(sha256(file)).varint(file.length).varint(sections);
    return out.section(Sample.text(obstacle));
  }

  static byte[] record(String name, byte[] file, int sections) {
    return record(name, file, sections, "").u8(0).toByteArray();
  }

  static byte[] sha256(byte[] bytes) {
    return Sha256.newDigest().digest(bytes);
  }
}
