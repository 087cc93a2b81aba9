package org.tarn.papers.pcadct;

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

/** The {@code pca-dct} codec, as {@code spec/codecs/pca-dct.md} defines it. */
public final class PcaDctCodec extends LossyCodec {
  /** Creates the codec, for the service loader. */
  public PcaDctCodec() {
    super(
        24,
        "pca-dct",
        "Principal axes and cosine transforms per atom (Kumar 2013): meets an RMSE or a bound.",
        List.of(
            new Parameter("window", "128", "frames that are transformed together, 1 to 512"),
            new Parameter(
                "rmse",
                "",
                "the RMS error per coordinate, such as 0.1A; alone it sets no maximum error")));
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new PcaDctEncoder(settings);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    PcaDctDecoder.decode(payload, tile);
  }
}
