package org.example.delta;

import java.nio.ByteBuffer;
import java.util.List;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Parameter;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;

/** Stores each integer as its difference from the same atom's value some frames earlier. */
public final class DeltaCodec implements Codec {
  private static final int MAX_LAG = 16;

  @Override
  public int id() {
    return 40_001;
  }

  @Override
  public String name() {
    return "delta";
  }

  @Override
  public String description() {
    return "Differences between frames, as varints.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(new Parameter("lag", "1", "how many frames to look back, 1 to " + MAX_LAG));
  }

  @Override
  public boolean accepts(TileType type) {
    return type == TileType.GRID || type == TileType.I32;
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    int lag = settings.integer("lag", 1, MAX_LAG);
    return (tile, model) -> {
      // The decoder never sees the parameters, so the payload carries the lag.
      PayloadWriter out = new PayloadWriter().varint(lag);
      int[] values = tile.ints();
      int back = lag * tile.atoms() * tile.components();
      for (int i = 0; i < tile.length(); i++) {
        out.svarint(values[i] - (i < back ? 0 : values[i - back]));
      }
      return out.toByteArray();
    };
  }

  @Override
  public void decode(ByteBuffer payload, Model model, Tile tile) throws DamagedPayloadException {
    PayloadReader in = new PayloadReader(payload);
    int[] values = tile.ints();
    int back = in.varint("the lag", 1, MAX_LAG) * tile.atoms() * tile.components();
    for (int i = 0; i < tile.length(); i++) {
      values[i] = (int) in.svarint() + (i < back ? 0 : values[i - back]);
    }
    in.requireEnd();
  }
}
