package org.tarn.standard.shuffled;

import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;

/** Decodes {@code lz4} payloads. The native library loads with the first of them. */
final class Lz4Decoder {
  private Lz4Decoder() {}

  static void decode(ByteBuffer payload, Tile tile) throws DamagedPayloadException {
    byte[] planes = BytePlanes.bufferFor(tile);
    int size = BytePlanes.size(tile);
    int start = payload.arrayOffset() + payload.position();
    try {
      int decoded =
          LZ4Factory.fastestInstance()
              .safeDecompressor()
              .decompress(payload.array(), start, payload.remaining(), planes, 0, size);
      if (decoded != size) {
        throw new DamagedPayloadException("the LZ4 block holds " + decoded + " bytes, not " + size);
      }
    } catch (LZ4Exception e) {
      throw new DamagedPayloadException("the payload is no LZ4 block of " + size + " bytes", e);
    }
    BytePlanes.join(planes, tile);
  }
}
