package org.tarn.standard.gridpack;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** The {@code grid-pack} codec, as {@code spec/codecs/grid-pack.md} defines it. */
public final class GridPackCodec implements Codec {
  /** Creates the codec, for the service loader. */
  public GridPackCodec() {}

  @Override
  public int id() {
    return 4;
  }

  @Override
  public String name() {
    return "grid-pack";
  }

  @Override
  public String description() {
    return "Predicted and bit-packed grid points: the fastest to read.";
  }

  @Override
  public boolean accepts(TileType type) {
    return type == TileType.GRID || type == TileType.I32;
  }

  @Override
  public int priority(TileType type) {
    return type == TileType.GRID ? 10 : 0;
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return (tile, model) -> GridPackEncoder.encode(tile);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    GridPackDecoder.decode(payload, tile);
  }
}
