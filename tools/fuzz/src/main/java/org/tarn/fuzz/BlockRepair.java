package org.tarn.fuzz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.Set;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Footer;
import org.tarn.util.Sha256;

/** Makes the block headers of a mutated archive true again, so that mutations reach the parsers. */
final class BlockRepair {
  static final int SYNC = 0x9C6274F3;
  private static final Set<BlockKind> CODED =
      Set.of(BlockKind.TILE, BlockKind.TOPOLOGY, BlockKind.ATTACHMENT);

  private final ByteBuffer file;
  private int lastFooter;

  private BlockRepair(byte[] archive) {
    file = ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Lets each block reach up to the next sync marker, and rewrites its offset and checksums. */
  static void repair(byte[] archive) {
    new BlockRepair(archive).repairAll();
  }

  private void repairAll() {
    int previous = 0;
    for (int start = nextSync(0), end; start < file.limit(); previous = start, start = end) {
      end = nextSync(start + BlockHeader.LENGTH);
      BlockHeader old = BlockHeader.fields(file, start);
      int length = end - start - BlockHeader.LENGTH;
      ByteBuffer payload = file.slice(start + BlockHeader.LENGTH, length);
      if (old.kind() == BlockKind.FOOTER && length == Footer.STORED_LENGTH) {
        MessageDigest digest = Sha256.newDigest();
        digest.update(file.array(), lastFooter, start - lastFooter);
        payload.duplicate().put(Footer.payload(previous, digest.digest()));
        lastFooter = start;
      }
      int decoded = CODED.contains(old.kind()) ? old.decodedLength() : length;
      BlockHeader header =
          new BlockHeader(
              old.kindCode(),
              old.flags(),
              old.codec(),
              start,
              length,
              decoded,
              BlockHeader.crc(payload));
      file.put(start, header.toBytes(), 0, BlockHeader.LENGTH);
    }
  }

  private int nextSync(int from) {
    for (int at = from; at + BlockHeader.LENGTH <= file.limit(); at++) {
      if (file.getInt(at) == SYNC) {
        return at;
      }
    }
    return file.limit();
  }
}
