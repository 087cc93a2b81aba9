package org.tarn.papers.quantized;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.BitReader;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.box.BoxModel;

/** Expands and unpacks a payload. */
final class QuantizedDecoder {
  private QuantizedDecoder() {}

  static void decode(PayloadReader payload, BoxModel boxes, Tile tile)
      throws DamagedPayloadException {
    int components = tile.components();
    long bits = 0;
    for (int c = 0; c < components; c++) {
      bits += (long) boxes.bits(c) * tile.frames() * tile.atoms();
    }
    BitReader packed = new BitReader(expand(payload, (int) ((bits + 7) / 8)));
    int[] bins = new int[tile.atoms() * components];
    for (int frame = 0; frame < tile.framesNeeded(); frame++) {
      for (int first = 0; first < bins.length; first += components) {
        for (int c = 0; c < components; c++) {
          bins[first + c] = packed.read(boxes.bits(c));
        }
      }
      boxes.restore(bins, frame, tile);
    }
  }

  private static ByteBuffer expand(PayloadReader payload, int length)
      throws DamagedPayloadException {
    int code = payload.u8();
    Compressor compressor =
        Arrays.stream(Compressor.values())
            .filter(known -> known.code == code)
            .findFirst()
            .orElseThrow(() -> new DamagedPayloadException("there is no compressor " + code));
    // The expanders stop one byte past the length, which is enough to reveal a longer stream.
    ByteBuffer packed =
        switch (compressor) {
          case NONE -> payload.rest();
          case DEFLATE -> inflate(payload.rest(), length + 1);
          case BZIP2 -> bunzip(payload.rest(), length + 1);
        };
    if (packed.remaining() != length) {
      throw new DamagedPayloadException("the packed values do not take " + length + " bytes");
    }
    return packed;
  }

  private static ByteBuffer inflate(ByteBuffer stream, int limit) throws DamagedPayloadException {
    Inflater inflater = new Inflater();
    try {
      ByteBuffer packed = ByteBuffer.allocate(limit);
      inflater.setInput(stream);
      inflater.inflate(packed);
      requireOneStream(inflater.finished() && !stream.hasRemaining());
      return packed.flip();
    } catch (DataFormatException e) {
      throw new DamagedPayloadException("the zlib stream is damaged: " + e.getMessage(), e);
    } finally {
      inflater.end();
    }
  }

  private static ByteBuffer bunzip(ByteBuffer stream, int limit) throws DamagedPayloadException {
    ByteArrayInputStream source =
        new ByteArrayInputStream(
            stream.array(), stream.arrayOffset() + stream.position(), stream.remaining());
    byte[] packed;
    try (BZip2CompressorInputStream in = new BZip2CompressorInputStream(source)) {
      packed = in.readNBytes(limit);
    } catch (IOException | RuntimeException e) {
      // The library reports some damage with unchecked exceptions.
      throw new DamagedPayloadException("the bzip2 stream is damaged: " + e.getMessage(), e);
    }
    requireOneStream(source.available() == 0);
    return ByteBuffer.wrap(packed);
  }

  private static void requireOneStream(boolean endsWithPayload) throws DamagedPayloadException {
    if (!endsWithPayload) {
      throw new DamagedPayloadException(
          "the compressed stream does not end with the payload and the tile");
    }
  }
}
