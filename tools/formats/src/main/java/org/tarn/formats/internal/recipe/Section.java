package org.tarn.formats.internal.recipe;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.CRC32C;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;
import org.tarn.util.Sha256;

/**
 * A stretch of a recipe's program, as a block holds it.
 *
 * @param index its place in the recipe, from 0
 * @param mark the {@link FrameValues#mark} of its first frame
 * @param id what names a compressed program, in hexadecimal; empty for a plain one
 * @param size the bytes in the program
 * @param stored the program, plain or compressed; nothing if an earlier section has it
 */
public record Section(int index, int mark, String id, int size, ByteBuffer stored) {
  static final int TYPE = 0;

  private static final int PLAIN = 0;
  private static final int ZSTD = 1;
  private static final int SHARED = 2;
  private static final int ID_BYTES = 16;
  private static final int MOST_BYTES = 1 << 23;

  /** Compression would gain less here than it costs to load the compressor. */
  private static final int MOST_PLAIN_BYTES = 400;

  static Section of(int index, int mark, byte[] program) {
    if (program.length <= MOST_PLAIN_BYTES) {
      return new Section(index, mark, "", program.length, ByteBuffer.wrap(program));
    }
    String id = HexFormat.of().formatHex(Sha256.newDigest().digest(program), 0, ID_BYTES);
    // The first section has the first skeleton, whose atom names repay a longer search.
    int level = index > 0 ? 3 : program.length <= 1 << 20 ? 19 : 15;
    byte[] packed = Zstd.compress(program, level);
    return new Section(index, mark, id, program.length, ByteBuffer.wrap(packed));
  }

  /** Reads what follows the type. */
  static Section read(PayloadReader in) throws DamagedPayloadException {
    int index = in.varint("a section's index", 0, Integer.MAX_VALUE - 1);
    int mark = in.i32();
    int method = in.varint("a section's method", PLAIN, SHARED);
    String id = method == PLAIN ? "" : readHex(in, ID_BYTES);
    int size = method == PLAIN ? in.remaining() : in.varint("a program's size", 1, MOST_BYTES);
    if (method != PLAIN && (method == SHARED) != (in.remaining() == 0)) {
      throw new DamagedPayloadException("a section's length does not suit its method");
    }
    return new Section(index, mark, id, size, in.rest());
  }

  ByteBuffer data() {
    PayloadWriter out = new PayloadWriter().u8(TYPE).varint(index).i32(mark);
    if (id.isEmpty()) {
      out.varint(PLAIN);
    } else {
      out.varint(isShared() ? SHARED : ZSTD).bytes(HexFormat.of().parseHex(id)).varint(size);
    }
    return ByteBuffer.wrap(out.bytes(storedBytes()).toByteArray());
  }

  /** Adds to the seal of its recipe what stays the same wherever the section is copied. */
  void addTo(CRC32C seal) {
    seal.update(new PayloadWriter().i32(mark).toByteArray());
    seal.update(id.isEmpty() ? storedBytes() : HexFormat.of().parseHex(id));
  }

  boolean isShared() {
    return !id.isEmpty() && !stored.hasRemaining();
  }

  public Section withMark(int other) {
    return new Section(index, other, id, size, stored);
  }

  Section withStored(ByteBuffer bytes) {
    return new Section(index, mark, id, size, bytes);
  }

  ByteBuffer program() throws DamagedPayloadException {
    if (id.isEmpty()) {
      return stored;
    }
    try {
      byte[] program = new byte[size];
      if (Zstd.decompress(program, storedBytes()) != size) {
        throw new DamagedPayloadException("a program has another size than it states");
      }
      return ByteBuffer.wrap(program);
    } catch (ZstdException e) {
      throw new DamagedPayloadException("a program cannot be unpacked: " + e.getMessage(), e);
    }
  }

  private byte[] storedBytes() {
    byte[] bytes = new byte[stored.remaining()];
    stored.duplicate().get(bytes);
    return bytes;
  }

  /** Reads a hash, or its start, as hexadecimal. */
  static String readHex(PayloadReader in, int count) throws DamagedPayloadException {
    byte[] bytes = new byte[count];
    in.bytes(count).get(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
