package org.tarn.papers.devillersgandoin;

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

/** The counts in a kd-tree's cells, as {@code spec/codecs/devillers-gandoin.md} specifies. */
public final class DevillersGandoinCodec extends BoxCodec {
  /** Creates the codec. */
  public DevillersGandoinCodec() {
    super(
        20,
        "devillers-gandoin",
        "The number of atoms in each cell of a kd-tree, arithmetic coded (Devillers 2000).",
        Permutation.PARAMETER);
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new CloudEncoder(this, settings, (out, boxes, atoms) -> new CountEncoder(out, boxes));
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    CloudDecoder.decode(payload, model, tile, (in, boxes, atoms) -> new CountDecoder(in, boxes));
  }
}
