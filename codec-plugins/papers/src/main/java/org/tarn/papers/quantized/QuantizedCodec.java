package org.tarn.papers.quantized;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Parameter;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.box.BoxCodec;

/** Bin numbers packed into bits, as {@code spec/codecs/quantized.md} specifies. */
public final class QuantizedCodec extends BoxCodec {
  /** Creates the codec. */
  public QuantizedCodec() {
    super(
        16,
        "quantized",
        "Coordinates rounded within their bounding box and packed: the papers' baseline.",
        new Parameter("compressor", "none", "what follows the packing: none, deflate or bzip2"));
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new QuantizedEncoder(settings);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    QuantizedDecoder.decode(new PayloadReader(payload), BoxModel.of(model, tile), tile);
  }
}
