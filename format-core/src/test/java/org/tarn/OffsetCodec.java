package org.tarn;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** Stores grid points relative to a model's offset, in two tiles, and stops decoding early. */
final class OffsetCodec implements Codec {
  static final int ID = 40_000;

  private record Offset(int value) implements Model {
    @Override
    public byte[] bytes() {
      return ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(value).array();
    }
  }

  @Override
  public int id() {
    return ID;
  }

  @Override
  public String name() {
    return "offset";
  }

  @Override
  public String description() {
    return "A codec with models.";
  }

  @Override
  public boolean accepts(TileType type) {
    return type == TileType.GRID;
  }

  @Override
  public int priority(TileType type) {
    return 1;
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new Encoder() {
      private int runs;

      @Override
      public List<Segment> plan(Tile run) {
        // The model changes every fifth run, as after a refit.
        Model model = new Offset(1000 + runs++ / 5);
        int half = run.atoms() / 2;
        return half == 0
            ? List.of(new Segment(0, 1, model))
            : List.of(new Segment(0, half, model), new Segment(half, run.atoms() - half, model));
      }

      @Override
      public byte[] encode(Tile tile, @Nullable Model model) {
        ByteBuffer out = ByteBuffer.allocate(4 * tile.length()).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < tile.length(); i++) {
          out.putInt(tile.ints()[i] - ((Offset) model).value());
        }
        return out.array();
      }
    };
  }

  @Override
  public Model readModel(ByteBuffer bytes) {
    return new Offset(bytes.getInt());
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    if (payload.remaining() != 4 * tile.length() || !(model instanceof Offset offset)) {
      throw new DamagedPayloadException("the payload or the model is wrong");
    }
    for (int i = 0; i < tile.framesNeeded() * tile.atoms() * tile.components(); i++) {
      tile.ints()[i] = payload.getInt() + offset.value();
    }
  }
}
