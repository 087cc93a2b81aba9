package org.tarn.standard.floatpredict;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** The {@code float-predict} codec, as {@code spec/codecs/float-predict.md} defines it. */
public final class FloatPredictCodec implements Codec {
  /** Creates the codec, for the service loader. */
  public FloatPredictCodec() {}

  @Override
  public int id() {
    return 3;
  }

  @Override
  public String name() {
    return "float-predict";
  }

  @Override
  public String description() {
    return "Floats predicted from earlier frames or atoms: keeps every bit.";
  }

  @Override
  public boolean accepts(TileType type) {
    return type == TileType.F32 || type == TileType.F64;
  }

  @Override
  public int priority(TileType type) {
    return accepts(type) ? 10 : 0;
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new FloatPredictEncoder();
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    FloatPredictDecoder.decode(payload, tile);
  }
}
