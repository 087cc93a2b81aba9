package org.tarn.papers.gumhold;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Parameter;
import org.tarn.codec.Tile;
import org.tarn.papers.internal.box.BoxCodec;
import org.tarn.papers.internal.cloud.CloudDecoder;
import org.tarn.papers.internal.cloud.CloudEncoder;
import org.tarn.papers.internal.permutation.Permutation;

/** A greedy prediction tree, as {@code spec/codecs/gumhold.md} specifies. */
public final class GumholdCodec extends BoxCodec {
  /** Creates the codec. */
  public GumholdCodec() {
    super(
        21,
        "gumhold",
        "Each atom predicted from its parent in a greedy spanning tree (Gumhold 2005).",
        new Parameter(
            "predictor", "constant", "constant: at the parent; linear: as far again beyond it"),
        new Parameter("axis", "x", "the axis along which atoms join the tree: x, y or z"),
        Permutation.PARAMETER);
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new CloudEncoder(this, settings, GumholdEncoder.method(settings));
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    CloudDecoder.decode(payload, model, tile, GumholdDecoder::new);
  }
}
