package org.tarn.papers.bsvlc;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Parameter;
import org.tarn.codec.Tile;
import org.tarn.papers.internal.LossyCodec;

/** The {@code bs-vlc} codec, as {@code spec/codecs/bs-vlc.md} defines it. */
public final class BsVlcCodec extends LossyCodec {
  /** Creates the codec, for the service loader. */
  public BsVlcCodec() {
    super(
        25,
        "bs-vlc",
        "Differences between frames in whole bytes (Melo 2000): fast, at best a quarter of the floats.",
        List.of(
            new Parameter(
                "step",
                "",
                "the spacing of differences, such as 0.01A; else twice the maximum error"),
            new Parameter(
                "reference",
                "decoded",
                "decoded (flat error), block (error grows within a block) or original (it keeps growing)"),
            new Parameter("block", "100", "frames that share a structure, 2 to 65536")));
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new BsVlcEncoder(settings);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    BsVlcDecoder.decode(payload, tile);
  }
}
