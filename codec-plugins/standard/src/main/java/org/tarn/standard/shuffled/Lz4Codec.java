package org.tarn.standard.shuffled;

import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Factory;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** The {@code lz4} codec, as {@code spec/codecs/lz4.md} defines it. */
public final class Lz4Codec implements Codec {
  /** Creates the codec, for the service loader. */
  public Lz4Codec() {}

  @Override
  public int id() {
    return 1;
  }

  @Override
  public String name() {
    return "lz4";
  }

  @Override
  public String description() {
    return "Byte shuffle and LZ4: lossless and quick, for any values.";
  }

  @Override
  public boolean accepts(TileType type) {
    return true;
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return (tile, model) ->
        LZ4Factory.fastestInstance()
            .fastCompressor()
            .compress(BytePlanes.split(tile), 0, BytePlanes.size(tile));
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    Lz4Decoder.decode(payload, tile);
  }
}
