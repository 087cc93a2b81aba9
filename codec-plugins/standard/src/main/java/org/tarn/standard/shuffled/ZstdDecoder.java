package org.tarn.standard.shuffled;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;

/** Decodes {@code zstd} payloads. The native library loads with the first of them. */
final class ZstdDecoder {
  private static final int FRAME_MAGIC = 0xFD2F_B528;

  private ZstdDecoder() {}

  static void decode(ByteBuffer payload, Tile tile) throws DamagedPayloadException {
    byte[] planes = BytePlanes.bufferFor(tile);
    int size = BytePlanes.size(tile);
    int start = payload.arrayOffset() + payload.position();
    int length = payload.remaining();
    try (ZstdDecompressCtx context = new ZstdDecompressCtx()) {
      // The library would also take skippable frames, frames older than the RFC, and several
      // frames.
      if (new PayloadReader(payload).i32() != FRAME_MAGIC
          || Zstd.findFrameCompressedSize(payload.array(), start, length) != length) {
        throw new DamagedPayloadException("the payload is not one Zstandard frame");
      }
      int decoded = context.decompressByteArray(planes, 0, size, payload.array(), start, length);
      if (decoded != size) {
        throw new DamagedPayloadException(
            "the Zstandard frame holds " + decoded + " bytes, not " + size);
      }
    } catch (ZstdException e) {
      throw new DamagedPayloadException("the Zstandard frame is damaged: " + e.getMessage(), e);
    }
    BytePlanes.join(planes, tile);
  }
}
