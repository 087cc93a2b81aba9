package org.tarn;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.ErrorPromise;

/** The default for every type. It stores raw values, after doing what a test says at each step. */
final class UnreliableCodec implements Codec {
  static final int ID = 40_002;

  private static final Codec RAW = Codecs.of(List.of()).named("raw");

  ErrorPromise promise = ErrorPromise.LOSSLESS;
  Consumer<Tile> planning = tile -> {};
  Consumer<Tile> encoding = tile -> {};
  Consumer<Tile> decoding = tile -> {};
  byte[] modelBytes = {0};
  boolean skipsDecoding;

  @Override
  public int id() {
    return ID;
  }

  @Override
  public String name() {
    return "unreliable";
  }

  @Override
  public String description() {
    return "Has the faults that it is given.";
  }

  @Override
  public boolean accepts(TileType type) {
    return true;
  }

  @Override
  public boolean isLossy() {
    return !promise.equals(ErrorPromise.LOSSLESS);
  }

  @Override
  public int priority(TileType type) {
    return 1;
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new Encoder() {
      @Override
      public List<Segment> plan(Tile run) {
        planning.accept(run);
        return List.of(new Segment(0, run.atoms(), () -> modelBytes));
      }

      @Override
      public byte[] encode(Tile tile, Model model) {
        encoding.accept(tile);
        return RAW.newEncoder(settings).encode(tile, null);
      }

      @Override
      public ErrorPromise promise() {
        return promise;
      }
    };
  }

  @Override
  public Model readModel(ByteBuffer bytes) throws DamagedPayloadException {
    if (bytes.get() != 0) {
      throw new DamagedPayloadException("the model is not zero");
    }
    return () -> new byte[1];
  }

  @Override
  public void decode(ByteBuffer payload, Model model, Tile tile) throws DamagedPayloadException {
    if (!skipsDecoding) {
      RAW.decode(payload, null, tile);
    }
    decoding.accept(tile);
  }
}
