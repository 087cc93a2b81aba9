package org.tarn.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Values as little-endian bytes. */
final class RawCodec implements Codec {
  @Override
  public int id() {
    return 0;
  }

  @Override
  public String name() {
    return "raw";
  }

  @Override
  public String description() {
    return "Values as they are, without compression.";
  }

  @Override
  public boolean accepts(TileType type) {
    return true;
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return (tile, model) -> encode(tile);
  }

  private static byte[] encode(Tile tile) {
    int length = tile.length();
    ByteBuffer out = ByteBuffer.allocate(length * tile.type().width());
    out.order(ByteOrder.LITTLE_ENDIAN);
    switch (tile.type()) {
      case F32 -> out.asFloatBuffer().put(tile.floats(), 0, length);
      case F64 -> out.asDoubleBuffer().put(tile.doubles(), 0, length);
      case I32, GRID -> out.asIntBuffer().put(tile.ints(), 0, length);
      case I64 -> out.asLongBuffer().put(tile.longs(), 0, length);
      case BYTES -> out.put(tile.bytes(), 0, length);
    }
    return out.array();
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    int length = tile.length();
    if (payload.remaining() != length * tile.type().width()) {
      throw new DamagedPayloadException("a raw payload must be as long as its values");
    }
    switch (tile.type()) {
      case F32 -> payload.asFloatBuffer().get(tile.floats(), 0, length);
      case F64 -> payload.asDoubleBuffer().get(tile.doubles(), 0, length);
      case I32, GRID -> payload.asIntBuffer().get(tile.ints(), 0, length);
      case I64 -> payload.asLongBuffer().get(tile.longs(), 0, length);
      case BYTES -> payload.get(tile.bytes(), 0, length);
    }
  }
}
