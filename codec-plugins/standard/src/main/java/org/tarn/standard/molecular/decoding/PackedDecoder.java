package org.tarn.standard.molecular.decoding;

import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.BitReader;

/** Reads what a {@code PackedEncoder} wrote. */
public final class PackedDecoder {
  private PackedDecoder() {}

  public static void decode(ByteBuffer bytes, Tile tile) throws DamagedPayloadException {
    BitReader in = new BitReader(bytes);
    int components = tile.components();
    int[] lows = new int[components];
    int[] widths = new int[components];
    for (int component = 0; component < components; component++) {
      lows[component] = in.read(32);
      widths[component] = in.read(6);
      if (widths[component] > 32) {
        throw new DamagedPayloadException("a packed molecular value is wider than 32 bits");
      }
    }
    int[] points = tile.ints();
    for (int at = 0; at < tile.framesNeeded() * tile.atoms() * components; ) {
      for (int component = 0; component < components; component++) {
        points[at++] = lows[component] + in.read(widths[component]);
      }
    }
    if (tile.framesNeeded() == tile.frames()) {
      in.requireEnd();
    }
  }
}
