package org.tarn.internal.write;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Footer;
import org.tarn.internal.layout.Signature;

/** Adds blocks to the end of a stream, and hashes them for the footer. */
final class BlockOutput {
  private static final int BUFFER = 1 << 16;

  private final OutputStream out;
  private final MessageDigest digest;
  private volatile long offset;

  /** Goes on at an offset, with the hash of the bytes since the last footer. */
  BlockOutput(OutputStream out, long offset, MessageDigest digest) throws IOException {
    this.out = new BufferedOutputStream(out, BUFFER);
    this.offset = offset;
    this.digest = digest;
    if (offset == 0) {
      put(ByteBuffer.wrap(Signature.bytes()));
      this.offset = Signature.LENGTH;
      flush();
    }
  }

  long offset() {
    return offset;
  }

  /** Writes a block that does not go through a codec. */
  BlockHeader write(BlockKind kind, ByteBuffer payload) throws IOException {
    return write(kind.code(), 0, 0, payload.remaining(), payload);
  }

  BlockHeader write(int kind, int flags, int codec, int decodedLength, ByteBuffer... payload)
      throws IOException {
    int length = 0;
    for (ByteBuffer part : payload) {
      length += part.remaining();
    }
    BlockHeader header =
        new BlockHeader(
            kind, flags, codec, offset, length, decodedLength, BlockHeader.crc(payload));
    put(header.toBytes());
    for (ByteBuffer part : payload) {
      put(part);
    }
    offset = header.end();
    return header;
  }

  void writeClosing(ByteBuffer contents) throws IOException {
    long contentsOffset = write(BlockKind.CONTENTS, contents).offset();
    write(BlockKind.FOOTER, Footer.payload(contentsOffset, digest.digest()));
  }

  void flush() throws IOException {
    out.flush();
  }

  @SuppressWarnings("ByteBufferBackingArray") // Every payload is on the heap; the offset is used.
  private void put(ByteBuffer bytes) throws IOException {
    digest.update(bytes.duplicate());
    out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
  }
}
