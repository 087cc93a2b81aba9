package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.tarn.io.CorruptException;
import org.tarn.io.TarnException;
import org.tarn.io.TooNewException;

/** The 32 bytes before each payload. */
public record BlockHeader(
    int kindCode,
    int flags,
    int codec,
    long offset,
    int storedLength,
    int decodedLength,
    int payloadCrc) {
  public static final int LENGTH = 32;
  private static final int SYNC = 0x9C6274F3;
  private static final int CRC_AT = 28;
  private static final int SKIPPABLE = 1;

  /** Returns the header of a block that does not go through a codec. */
  public static BlockHeader of(int kindCode, int flags, long offset, ByteBuffer... payload) {
    int length = length(payload);
    return new BlockHeader(kindCode, flags, 0, offset, length, length, crc(payload));
  }

  public static int length(ByteBuffer... payload) {
    int length = 0;
    for (ByteBuffer part : payload) {
      length += part.remaining();
    }
    return length;
  }

  /** Returns whether a header with a matching checksum starts here, wherever it claims to be. */
  public static boolean startsAt(ByteBuffer bytes, int at) {
    return bytes.getInt(at) == SYNC && bytes.getInt(at + CRC_AT) == crc(bytes.slice(at, CRC_AT));
  }

  /** Returns the fields of a header for which {@link #startsAt} holds, without judging them. */
  public static BlockHeader fields(ByteBuffer bytes, int at) {
    return new BlockHeader(
        bytes.get(at + 4) & 0xFF,
        bytes.get(at + 5) & 0xFF,
        bytes.getShort(at + 6) & 0xFFFF,
        bytes.getLong(at + 8),
        bytes.getInt(at + 16),
        bytes.getInt(at + 20),
        bytes.getInt(at + 24));
  }

  /** Reads and checks the header that was found at an offset of a file. */
  public static BlockHeader parse(String file, long offset, ByteBuffer bytes) throws TarnException {
    if (!startsAt(bytes, 0)) {
      throw new CorruptException(file, offset, "the block header fails its checksum");
    }
    BlockHeader header = fields(bytes, 0);
    if (header.offset != offset) {
      throw new CorruptException(file, offset, "the block belongs at byte " + header.offset);
    }
    header.check(file);
    return header;
  }

  /** Checks what does not depend on where the header was found. */
  public void check(String file) throws TarnException {
    if (storedLength < 0 || storedLength > Limits.PAYLOAD_BYTES) {
      throw new CorruptException(file, offset, "the block is longer than the limit of 64 MiB");
    }
    BlockKind kind = kind();
    if (kind == BlockKind.UNKNOWN) {
      if ((flags & SKIPPABLE) == 0) {
        throw new TooNewException(file, "an essential block of kind " + kindCode);
      }
    } else if (flags != 0) {
      throw new TooNewException(file, "flags " + flags + " on the block at byte " + offset);
    } else if (!kind.isCoded()
        && (decodedLength != storedLength || (codec != 0 && kind != BlockKind.MODEL))) {
      throw new CorruptException(file, offset, "a " + kind + " block cannot be encoded");
    }
  }

  public static int crc(ByteBuffer... parts) {
    CRC32C crc = new CRC32C();
    for (ByteBuffer part : parts) {
      crc.update(part.duplicate());
    }
    return (int) crc.getValue();
  }

  public BlockKind kind() {
    return BlockKind.of(kindCode);
  }

  /** Returns the offset of the byte after the payload. */
  public long end() {
    return offset + LENGTH + storedLength;
  }

  public ByteBuffer toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(LENGTH).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(SYNC).put((byte) kindCode).put((byte) flags).putShort((short) codec);
    bytes.putLong(offset).putInt(storedLength).putInt(decodedLength).putInt(payloadCrc);
    return bytes.putInt(crc(bytes.slice(0, CRC_AT))).flip();
  }
}
