package org.tarn.standard.shuffled;

import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;

/** Decodes {@code zstd} payloads. The native library loads with the first of them. */
final class ZstdDecoder {
  private static final int FRAME_MAGIC = 0xFD2F_B528;
  private static final int REPEATED_BYTE = 1;

  private ZstdDecoder() {}

  static void decode(ByteBuffer payload, Tile tile) throws DamagedPayloadException {
    byte[] planes = BytePlanes.bufferFor(tile);
    int size = BytePlanes.size(tile);
    int start = payload.arrayOffset() + payload.position();
    int length = payload.remaining();
    try (ZstdDecompressCtx context = new ZstdDecompressCtx()) {
      requireOneFrame(new PayloadReader(payload));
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

  /**
   * The library would also take skippable, outdated and several frames. Its own way to find a
   * frame's end is missing from the version that Spark ships, so this walks RFC 8878's headers.
   */
  private static void requireOneFrame(PayloadReader in) throws DamagedPayloadException {
    if (in.i32() != FRAME_MAGIC) {
      throw new DamagedPayloadException("the payload is not a Zstandard frame");
    }
    int descriptor = in.u8();
    int sizeFlag = descriptor >> 6;
    int singleSegment = (descriptor >> 5) & 1;
    int windowBytes = 1 - singleSegment;
    int dictionaryBytes = (1 << (descriptor & 3)) >> 1;
    in.bytes(windowBytes + dictionaryBytes + (sizeFlag == 0 ? singleSegment : 1 << sizeFlag));
    for (boolean last = false; !last; ) {
      int header = in.u8() | in.u8() << 8 | in.u8() << 16;
      last = (header & 1) != 0;
      in.bytes(((header >> 1) & 3) == REPEATED_BYTE ? 1 : header >> 3);
    }
    int checksumBytes = descriptor & 4;
    in.bytes(checksumBytes);
    in.requireEnd();
  }
}
