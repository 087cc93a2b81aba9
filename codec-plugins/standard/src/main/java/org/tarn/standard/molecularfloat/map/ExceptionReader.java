package org.tarn.standard.molecularfloat.map;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.BitReader;
import org.tarn.coding.Zigzag;

/** Mends the values that a map misses, as the frames go by. */
public final class ExceptionReader {
  private final BitReader in;
  private final int values;
  private final int order;
  private long left;

  /** That of the next exception, or beyond all values if there is none. */
  private int position = -1;

  /** Starts on the exceptions among a number of values. */
  public ExceptionReader(BitReader in, int values) throws DamagedPayloadException {
    this.in = in;
    this.values = values;
    left = in.readExpGolomb();
    order = in.read(ExceptionWriter.ORDER_BITS);
    advance();
  }

  /** Mends the values before the position {@code end}, which a tile holds {@code shift} later. */
  public void mend(int end, Tile tile, int shift) throws DamagedPayloadException {
    while (position < end) {
      int index = position + shift;
      long bits =
          in.readBit()
              ? in.readLong(Byte.SIZE * tile.type().width())
              : TileValues.bits(tile, index) + Zigzag.decode(in.readExpGolomb() + 1);
      TileValues.setBits(tile, index, bits);
      advance();
    }
  }

  private void advance() throws DamagedPayloadException {
    if (left-- == 0) {
      position = Integer.MAX_VALUE;
      in.requireEnd();
      return;
    }
    long high = Math.min(in.readExpGolomb(), values);
    long next = position + 1L + (high << order) + in.read(order);
    if (next >= values) {
      throw new DamagedPayloadException("an exception lies beyond the tile's values");
    }
    position = (int) next;
  }
}
