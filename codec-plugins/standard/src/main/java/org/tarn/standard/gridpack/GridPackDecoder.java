package org.tarn.standard.gridpack;

import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.BitReader;
import org.tarn.coding.PayloadReader;

/** Parses the header and the descriptors of a {@code grid-pack} payload. */
final class GridPackDecoder {
  private GridPackDecoder() {}

  static void decode(ByteBuffer payload, Tile tile) throws DamagedPayloadException {
    PayloadReader in = new PayloadReader(payload);
    int group = in.u8();
    if (group != 1 && (group != 3 || tile.components() != 3)) {
      throw new DamagedPayloadException("groups of " + group + " do not suit the tile");
    }
    Layout layout = new Layout(tile, group, in.varint("the period", 1, 255));
    Box box = new Box(tile.components());
    for (int c = 0; c < tile.components(); c++) {
      box.low[c] = in.svarint("a lowest value", Integer.MIN_VALUE, Integer.MAX_VALUE);
      box.bits[c] = in.varint("the bits of a value", 0, Integer.SIZE);
    }
    readDescriptors(new BitReader(in.section()), layout);
    new FieldReader(in.rest(), layout, box).read(tile);
  }

  private static void readDescriptors(BitReader in, Layout layout) throws DamagedPayloadException {
    for (int column = 0; column < layout.columns; column++) {
      if (in.readBit()) {
        layout.set(column, layout.repeatedReference(column), layout.repeatedWidth(column));
        continue;
      }
      int reference = in.read(Layout.REFERENCE_BITS);
      int width = in.read(Layout.WIDTH_BITS);
      if (reference * layout.columnsPerAtom > column) {
        throw new DamagedPayloadException("a reference lies before the tile's first atom");
      }
      if (layout.group == 1 ? width > Integer.SIZE : !suitsTriples(width)) {
        throw new DamagedPayloadException("a field cannot have " + width + " bits");
      }
      layout.set(column, reference, width);
    }
    in.requireEnd();
  }

  private static boolean suitsTriples(int width) {
    return width <= 1 || (width >= 5 && width <= Radix.MAX_WIDTH);
  }
}
