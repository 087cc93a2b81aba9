package org.tarn.papers.quantized;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.DeflaterOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.coding.BitWriter;
import org.tarn.coding.box.BoxModel;
import org.tarn.coding.box.BoxQuantiser;
import org.tarn.papers.internal.box.BoxEncoder;

/** Packs bin numbers in the tile's order, and compresses the bytes. */
final class QuantizedEncoder extends BoxEncoder {
  private final Compressor compressor;

  QuantizedEncoder(EncoderSettings settings) {
    super(settings);
    compressor = settings.choice("compressor", Compressor.class);
  }

  @Override
  protected byte @Nullable [] encodeInBox(Tile tile, BoxModel boxes) {
    BitWriter packed = new BitWriter(tile.length());
    int components = tile.components();
    int[] bins = new int[tile.atoms() * components];
    for (int frame = 0; frame < tile.frames(); frame++) {
      if (!BoxQuantiser.quantise(tile, frame, boxes, bins)) {
        return null;
      }
      for (int first = 0; first < bins.length; first += components) {
        for (int c = 0; c < components; c++) {
          packed.write(bins[first + c], boxes.bits(c));
        }
      }
    }
    return compress(packed.toByteArray());
  }

  private byte[] compress(byte[] packed) {
    ByteArrayOutputStream payload = new ByteArrayOutputStream(packed.length + 1);
    payload.write(compressor.code);
    try (OutputStream out = open(payload, packed.length)) {
      out.write(packed);
    } catch (IOException e) {
      throw new UncheckedIOException("writing to memory failed", e);
    }
    return payload.toByteArray();
  }

  private OutputStream open(OutputStream payload, int length) throws IOException {
    return switch (compressor) {
      case NONE -> payload;
      case DEFLATE -> new DeflaterOutputStream(payload);
      case BZIP2 ->
          new BZip2CompressorOutputStream(
              payload, BZip2CompressorOutputStream.chooseBlockSize(Math.max(1, length)));
    };
  }
}
