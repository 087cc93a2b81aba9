package org.tarn.papers.bsvlc;

import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;

/** Reads the differences of one block, a frame at a time. */
final class BlockReader {
  /** Added to a structure's code where signs are stored apart from magnitudes. */
  static final int EXPLICIT_SIGNS = 4;

  private final Structure structure;
  private final boolean explicitSigns;
  private final int components;
  private final byte[] setWidths;
  private final byte[] rowWidths;
  private final ByteBuffer signs;
  private final byte[] numbers;
  private int position;
  private int frame;

  /** Checks a block of differences and moves the payload past it. */
  @SuppressWarnings("EnumOrdinal") // The order is that of the frozen bitstream.
  BlockReader(PayloadReader in, int frames, Tile tile) throws DamagedPayloadException {
    int layout = in.varint("a block's layout", 0, 2 * EXPLICIT_SIGNS - 1);
    structure = Structure.values()[layout % EXPLICIT_SIGNS];
    explicitSigns = layout >= EXPLICIT_SIGNS;
    components = tile.components();
    rowWidths = new byte[tile.atoms() * components];
    setWidths = new byte[structure.sets(frames, tile.atoms(), components)];
    in.bytes(setWidths.length).get(setWidths);
    long widthSum = 0;
    for (byte width : setWidths) {
      if (width < 1 || width > Integer.BYTES) {
        throw new DamagedPayloadException("a width is " + (width & 0xFF) + ", not 1 to 4");
      }
      widthSum += width;
    }
    int count = frames * rowWidths.length;
    signs = in.bytes(explicitSigns ? (count + 7) / 8 : 0);
    ByteBuffer bytes = in.bytes(widthSum * (count / setWidths.length));
    numbers = bytes.array();
    position = bytes.arrayOffset();
  }

  /** Adds the next frame's differences to the totals. */
  void addTo(long[] totals) {
    structure.spread(setWidths, frame, components, rowWidths);
    int at = position;
    for (int k = 0; k < totals.length; k++) {
      int width = rowWidths[k];
      long number = numbers[at + width - 1];
      for (int i = width - 2; i >= 0; i--) {
        number = number << 8 | (numbers[at + i] & 0xFF);
      }
      at += width;
      if (explicitSigns) {
        int index = frame * totals.length + k;
        long sign = 2L * (signs.get(index >> 3) >> (index & 7) & 1) - 1;
        number = sign * (number & ((1L << (8 * width)) - 1));
      }
      totals[k] += number;
    }
    position = at;
    frame++;
  }
}
