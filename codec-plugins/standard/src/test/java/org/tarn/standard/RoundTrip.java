package org.tarn.standard;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.data.Channel;

/** Measures a lossless codec without models on one tile. */
public final class RoundTrip {
  private RoundTrip() {}

  /** Returns the size of a tile, after checking that every bit comes back. */
  public static double bitsPerValue(Codec codec, Tile tile) throws DamagedPayloadException {
    byte[] payload = encode(codec, tile);
    Tile decoded = Tile.allocate(tile.type(), tile.frames(), tile.atoms(), tile.components());
    codec.decode(ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN), null, decoded);
    Codec raw = Codecs.of(List.of()).named("raw");
    assertArrayEquals(encode(raw, tile), encode(raw, decoded));
    return 8.0 * payload.length / tile.length();
  }

  private static byte[] encode(Codec codec, Tile tile) {
    return codec
        .newEncoder(EncoderSettings.of(codec, Channel.positions("nm"), ""))
        .encode(tile, null);
  }
}
