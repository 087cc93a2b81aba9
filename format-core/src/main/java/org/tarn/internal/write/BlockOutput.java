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
import org.tarn.internal.read.ByteSink;
import org.tarn.util.Sha256;

/** Adds blocks to the end of a stream, and hashes them for the footer. */
final class BlockOutput {
  private static final int BUFFER = 1 << 16;

  private final OutputStream out;
  private final MessageDigest digest;
  private final long hashStart;
  private volatile long offset;
  private ByteSink copy = bytes -> {};

  /** Starts a file. */
  BlockOutput(OutputStream out) throws IOException {
    this(out, 0, 0, Sha256.newDigest());
  }

  /** Goes on at an offset, with the hash of the bytes from the last footer up to there. */
  BlockOutput(OutputStream out, long offset, long hashStart, MessageDigest digest)
      throws IOException {
    this.hashStart = hashStart;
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

  long hashStart() {
    return hashStart;
  }

  /** Shows each byte that is written from here on to a sink, in place of any earlier one. */
  void copyTo(ByteSink sink) {
    copy = sink;
  }

  /** Writes a block that does not go through a codec. */
  BlockHeader write(BlockKind kind, ByteBuffer payload) throws IOException {
    return write(kind.code(), 0, 0, payload.remaining(), payload);
  }

  BlockHeader write(int kind, int flags, int codec, int decodedLength, ByteBuffer... payload)
      throws IOException {
    int length = BlockHeader.length(payload);
    int crc = BlockHeader.crc(payload);
    return write(new BlockHeader(kind, flags, codec, offset, length, decodedLength, crc), payload);
  }

  BlockHeader write(BlockHeader header, ByteBuffer... payload) throws IOException {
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
    copy.accept(bytes.duplicate());
    out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
  }
}
