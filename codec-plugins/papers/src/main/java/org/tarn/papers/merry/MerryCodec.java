package org.tarn.papers.merry;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.papers.internal.box.BoxCodec;
import org.tarn.papers.internal.cloud.CloudDecoder;
import org.tarn.papers.internal.cloud.CloudEncoder;
import org.tarn.papers.internal.permutation.Permutation;

/** A spanning tree with a predictor for each point, as {@code spec/codecs/merry.md} specifies. */
public final class MerryCodec extends BoxCodec {
  /** Creates the codec. */
  public MerryCodec() {
    super(
        22,
        "merry",
        "A spanning tree with a constant, linear, left or right prediction per atom (Merry 2006).",
        Permutation.PARAMETER);
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new CloudEncoder(this, settings, MerryEncoder::new);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    CloudDecoder.decode(payload, model, tile, MerryDecoder::new);
  }
}
