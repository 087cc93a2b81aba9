package org.tarn.papers.hrtc;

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

/** The {@code hrtc} codec, as {@code spec/codecs/hrtc.md} defines it. */
public final class HrtcCodec extends LossyCodec {
  /** Creates the codec, for the service loader. */
  public HrtcCodec() {
    super(
        23,
        "hrtc",
        "Straight segments within an error bound (Huwald 2016): for frames a few steps apart.",
        List.of(
            new Parameter(
                "lambda", "0.5", "the share of the error spent on quantising, 0.001 to 1"),
            new Parameter("block", "2048", "frames from one key frame to the next, 1 to 65536"),
            new Parameter("chunk", "1024", "segments that are coded together, 1 to 65536")));
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new HrtcEncoder(settings);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    HrtcDecoder.decode(payload, tile);
  }
}
