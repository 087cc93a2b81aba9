package org.tarn.papers.interframe;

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

/** Extrapolation from earlier frames, as {@code spec/codecs/interframe.md} specifies. */
public final class InterframeCodec extends BoxCodec {
  /** Creates the codec. */
  public InterframeCodec() {
    super(
        17,
        "interframe",
        "Each coordinate extrapolated from earlier frames, arithmetic coded (Marais 2012).",
        new Parameter(
            "predictor",
            "linear",
            "delta, linear, polynomial or spline; delta suits frames 100 fs or more apart"),
        new Parameter(
            "order", "", "the degree of the polynomial or spline, 0 to 8; 2 unless given"));
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new InterframeEncoder(settings);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    InterframeDecoder.decode(new PayloadReader(payload), BoxModel.of(model, tile), tile);
  }
}
