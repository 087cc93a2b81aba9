package org.tarn.papers.omeltchenko;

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

/** Gaps between octree indices, as {@code spec/codecs/omeltchenko.md} specifies. */
public final class OmeltchenkoCodec extends BoxCodec {
  /** Creates the codec. */
  public OmeltchenkoCodec() {
    super(
        19,
        "omeltchenko",
        "Atoms sorted along a Z curve, their gaps in a variable-length code (Omeltchenko 2000).",
        Permutation.PARAMETER);
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new CloudEncoder(this, settings, GapEncoder::new);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    CloudDecoder.decode(payload, model, tile, GapDecoder::new);
  }
}
