package org.tarn.standard.shuffled;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Contender;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Parameter;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** The {@code zstd} codec, as {@code spec/codecs/zstd.md} defines it. */
public final class ZstdCodec implements Contender {
  /** Creates the codec, for the service loader. */
  public ZstdCodec() {}

  @Override
  public int id() {
    return 2;
  }

  @Override
  public String name() {
    return "zstd";
  }

  @Override
  public String description() {
    return "Byte shuffle and Zstandard: lossless, the default for integers and text.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(new Parameter("level", "3", "1 (fastest) to 22 (smallest)"));
  }

  @Override
  public boolean accepts(TileType type) {
    return true;
  }

  @Override
  public int priority(TileType type) {
    return switch (type) {
      case I32, I64, BYTES -> 10;
      case F32, F64, GRID -> 1;
    };
  }

  /** No other codec sees repeats, as in a column of masses or on a lattice. */
  @Override
  public boolean isWorthTrying(Tile run) {
    return true;
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    int level = settings.integer("level", 1, 22);
    return (tile, model) -> encode(tile, level);
  }

  private static byte[] encode(Tile tile, int level) {
    int size = BytePlanes.size(tile);
    try (ZstdCompressCtx context = new ZstdCompressCtx()) {
      byte[] frame = new byte[(int) Zstd.compressBound(size)];
      context.setLevel(level);
      int length =
          context.compressByteArray(frame, 0, frame.length, BytePlanes.split(tile), 0, size);
      return Arrays.copyOf(frame, length);
    }
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    ZstdDecoder.decode(payload, tile);
  }
}
