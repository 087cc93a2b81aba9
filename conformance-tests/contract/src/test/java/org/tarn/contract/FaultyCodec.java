package org.tarn.contract;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.ErrorPromise;

/** Stores floats as they are, with a model of one byte, and has one fault. */
record FaultyCodec(Fault fault, ErrorPromise promise) implements Codec {
  enum Fault {
    NONE,
    REVERSES_ATOMS,
    DUPLICATES_AN_ATOM,
    DRIFTS,
    LOSES_NAN,
    REFUSES_ALL,
    CHANGES_INPUT,
    COUNTS_CALLS,
    SKIPS_AN_ATOM,
    NEEDS_ZEROS,
    WRITES_PAST_THE_TILE,
    IGNORES_THE_OFFSET,
    STOPS_TOO_EARLY,
    NEEDS_A_CELL,
    TRUSTS_THE_LENGTH,
    TRUSTS_THE_MODEL,
    ALLOCATES_ON_DAMAGE
  }

  private static final AtomicInteger CALLS = new AtomicInteger();

  @Override
  public int id() {
    return 40_000;
  }

  @Override
  public String name() {
    return "faulty";
  }

  @Override
  public String description() {
    return "A codec with a fault.";
  }

  @Override
  public boolean accepts(TileType type) {
    return type == TileType.F32;
  }

  @Override
  public boolean isLossy() {
    return !promise.equals(ErrorPromise.LOSSLESS);
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new Encoder() {
      @Override
      public byte[] encode(Tile tile, Model model) {
        return fault == Fault.REFUSES_ALL ? null : payload(tile);
      }

      @Override
      public List<Segment> plan(Tile run) {
        int atoms = fault == Fault.SKIPS_AN_ATOM ? run.atoms() - 1 : run.atoms();
        return List.of(new Segment(0, atoms, () -> new byte[1]));
      }

      @Override
      public ErrorPromise promise() {
        return promise;
      }
    };
  }

  private byte[] payload(Tile tile) {
    ByteBuffer out = ByteBuffer.allocate(4 * tile.length() + 1).order(ByteOrder.LITTLE_ENDIAN);
    int components = tile.components();
    for (int i = 0; i < tile.length(); i++) {
      int atom = i / components % tile.atoms();
      float value = tile.floats()[i];
      out.putFloat(
          switch (fault) {
            case REVERSES_ATOMS -> tile.floats()[i + (tile.atoms() - 1 - 2 * atom) * components];
            case DUPLICATES_AN_ATOM -> tile.floats()[atom == 1 ? i - components : i];
            case DRIFTS -> value + 0.001f;
            case LOSES_NAN -> Float.isNaN(value) ? 0 : value;
            default -> value;
          });
    }
    if (fault == Fault.CHANGES_INPUT) {
      tile.floats()[0]++;
    }
    return out.put((byte) (fault == Fault.COUNTS_CALLS ? CALLS.incrementAndGet() : 0)).array();
  }

  @Override
  public Model readModel(ByteBuffer bytes) throws DamagedPayloadException {
    if (fault != Fault.TRUSTS_THE_MODEL && !bytes.hasRemaining()) {
      throw new DamagedPayloadException("the model is empty");
    }
    byte content = bytes.get();
    return () -> new byte[] {content};
  }

  @Override
  public void decode(ByteBuffer payload, Model model, Tile tile) throws DamagedPayloadException {
    if (fault != Fault.TRUSTS_THE_LENGTH && payload.remaining() != 4 * tile.length() + 1) {
      int room = fault == Fault.ALLOCATES_ON_DAMAGE ? 64 << 20 : 0;
      throw new DamagedPayloadException("the length is not " + ByteBuffer.allocate(room));
    }
    float[] values = tile.floats();
    float leftover = values[0];
    payload.asFloatBuffer().get(values, 0, tile.length());
    int needed = tile.framesNeeded() * tile.atoms() * tile.components();
    switch (fault) {
      case NEEDS_ZEROS -> values[0] += leftover;
      case WRITES_PAST_THE_TILE -> Arrays.fill(values, tile.length(), values.length, 0);
      case IGNORES_THE_OFFSET -> values[0] = payload.getFloat(0);
      case STOPS_TOO_EARLY -> values[needed - 1] *= needed < tile.length() ? 2 : 1;
      case NEEDS_A_CELL -> values[0] *= tile.cell(0).orElseThrow().isPeriodic(0) ? 1 : 2;
      default -> {}
    }
  }
}
