package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import org.tarn.io.CorruptException;

/** The last block of a closed archive. */
public record Footer(Extent contents, ByteBuffer sha256) {
  public static final int STORED_LENGTH = 48;
  public static final int BLOCK_LENGTH = BlockHeader.LENGTH + STORED_LENGTH;
  private static final int HASH_LENGTH = 32;

  public static Footer read(Block block) throws CorruptException {
    FieldReader in = new FieldReader(block);
    long lastStart = block.header().offset() - BlockHeader.LENGTH;
    long firstStart = Math.max(Signature.LENGTH, lastStart - Limits.PAYLOAD_BYTES);
    long offset = in.within("contents_offset", in.u64(), firstStart, lastStart);
    ByteBuffer sha256 = in.take(HASH_LENGTH);
    in.require(in.rest().equals(ByteBuffer.wrap(Signature.bytes())), "lacks the signature");
    return new Footer(new Extent(offset, (int) (lastStart - offset)), sha256);
  }

  public static ByteBuffer payload(long contentsOffset, byte[] sha256) {
    return new FieldWriter().u64(contentsOffset).bytes(sha256).bytes(Signature.bytes()).finish();
  }
}
