package org.tarn;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** Does the worst that a real codec may: any tile from one byte, and huge models from a few. */
final class BombCodec implements Codec {
  static final int ID = 40_001;

  @Override
  public int id() {
    return ID;
  }

  @Override
  public String name() {
    return "bomb";
  }

  @Override
  public String description() {
    return "Expands a byte to a tile.";
  }

  @Override
  public boolean accepts(TileType type) {
    return true;
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return (tile, model) -> null;
  }

  @Override
  public Model readModel(ByteBuffer bytes) {
    byte[] tables = new byte[6 << 20];
    return () -> tables;
  }

  /**
   * The payload is {@code x} to be rejected, {@code w} to work in 1 GiB, or else for dull values.
   */
  @Override
  public void decode(ByteBuffer payload, Model model, Tile tile) throws DamagedPayloadException {
    byte action = payload.get();
    if (action == 'x') {
      throw new DamagedPayloadException("it says so");
    }
    if (tile.type() == TileType.BYTES) {
      Arrays.fill(tile.bytes(), 0, tile.length() - 1, (byte) 'a');
    }
    if (action == 'w') {
      System.arraycopy(new double[1 << 27], 0, tile.doubles(), 0, tile.length());
    }
  }
}
