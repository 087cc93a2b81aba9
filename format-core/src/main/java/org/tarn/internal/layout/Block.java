package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.tarn.io.CorruptException;

/** A block whose header and payload match their checksums. */
public final class Block {
  private final String file;
  private final BlockHeader header;
  private final ByteBuffer payload;

  /** Checks the payload against the header. */
  public Block(String file, BlockHeader header, ByteBuffer payload) throws CorruptException {
    this.file = file;
    this.header = header;
    this.payload = payload;
    if (BlockHeader.crc(payload) != header.payloadCrc()) {
      throw corrupt("fails its checksum");
    }
  }

  public String file() {
    return file;
  }

  public BlockHeader header() {
    return header;
  }

  public ByteBuffer payload() {
    return payload.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the error for a problem that reads on from "the tile block". */
  public CorruptException corrupt(String problem) {
    return new CorruptException(
        file, header.offset(), "the " + header.kind() + " block " + problem);
  }
}
