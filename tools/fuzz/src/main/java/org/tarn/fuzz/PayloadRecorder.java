package org.tarn.fuzz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;

/** Stands in for a codec while an archive is read, and keeps what its decoder would be given. */
record PayloadRecorder(Codec codec, List<byte[]> calls) implements Codec {
  /** Returns the tiles and pieces of archives, as inputs of {@link CodecTarget}. */
  static List<byte[]> callsIn(List<byte[]> archives) throws IOException {
    List<byte[]> calls = new ArrayList<>();
    // The raw codec is always there, and cannot be stood in for.
    calls.add(
        new CodecInput(
                Codecs.installed().named("raw"),
                Tile.allocate(TileType.I32, 1, 2, 1),
                ByteBuffer.allocate(0),
                ByteBuffer.allocate(8))
            .toBytes());
    Codecs recorders =
        Codecs.of(
            Codecs.installed().all().stream()
                .filter(codec -> codec.id() != 0)
                .map(codec -> new PayloadRecorder(codec, calls))
                .toList());
    for (byte[] archive : archives) {
      try {
        Archives.verify(
            ByteSource.of(archive), ReaderOptions.DEFAULT.withCodecs(recorders), done -> {});
      } catch (TarnException invalid) {
        // The calls up to the fault are as good a seed as any.
      }
    }
    return calls;
  }

  @Override
  public int id() {
    return codec.id();
  }

  @Override
  public String name() {
    return codec.name();
  }

  @Override
  public String description() {
    return codec.description();
  }

  @Override
  public boolean accepts(TileType type) {
    return codec.accepts(type);
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return codec.newEncoder(settings);
  }

  @Override
  public Model readModel(ByteBuffer bytes) {
    byte[] copy = new byte[bytes.remaining()];
    bytes.get(copy);
    return () -> copy;
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile) {
    ByteBuffer modelBytes = ByteBuffer.wrap(model == null ? new byte[0] : model.bytes());
    CodecInput call =
        new CodecInput(codec, tile, modelBytes.order(ByteOrder.LITTLE_ENDIAN), payload);
    calls.add(call.toBytes());
    // Text must be decoded, or the reader would stop at it.
    CodecTarget.decodes(call);
  }
}
