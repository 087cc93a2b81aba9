package org.tarn.standard.molecular.decoding;

import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Decoding;
import org.tarn.codec.Tile;
import org.tarn.coding.BitReader;

/** Reads what a {@code PackedEncoder} wrote. */
public final class PackedDecoder implements Decoding {
  private final BitReader in;
  private final Tile tile;
  private final int[] lows;
  private final int[] widths;
  private int done;

  public PackedDecoder(ByteBuffer bytes, Tile tile) throws DamagedPayloadException {
    this.tile = tile;
    in = new BitReader(bytes);
    lows = new int[tile.components()];
    widths = new int[lows.length];
    for (int component = 0; component < lows.length; component++) {
      lows[component] = in.read(32);
      widths[component] = in.read(6);
      if (widths[component] > 32) {
        throw new DamagedPayloadException("a packed molecular value is wider than 32 bits");
      }
    }
  }

  @Override
  public void decodeTo(int frames) throws DamagedPayloadException {
    int[] points = tile.ints();
    int frameSize = tile.atoms() * lows.length;
    for (int at = done * frameSize; at < frames * frameSize; ) {
      for (int component = 0; component < lows.length; component++) {
        points[at++] = lows[component] + in.read(widths[component]);
      }
    }
    done = frames;
    if (done == tile.frames()) {
      in.requireEnd();
    }
  }
}
