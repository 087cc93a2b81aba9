package org.tarn.standard.gridpack;

import org.tarn.codec.Tile;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;

/** Writes a {@code grid-pack} payload. */
final class GridPackEncoder {
  private final int[] values;
  private final Box box;
  private final Layout layout;
  private final BitWriter fields;

  private GridPackEncoder(Tile tile, Box box, LayoutPlanner plan) {
    this.box = box;
    values = tile.ints();
    layout = plan.layout;
    fields = new BitWriter((int) (plan.totalBits() / 8));
  }

  static byte[] encode(Tile tile) {
    Box box = Box.around(tile);
    GridPackEncoder encoder = new GridPackEncoder(tile, box, plan(tile, box));
    for (int frame = 0; frame < tile.frames(); frame++) {
      encoder.writeFrame(frame);
    }
    return encoder.payload();
  }

  private static LayoutPlanner plan(Tile tile, Box box) {
    if (tile.components() != 3) {
      return new LayoutPlanner(tile, box, 1);
    }
    LayoutPlanner triples = new LayoutPlanner(tile, box, 3);
    // On a very fine grid, differences may be too large to share a field.
    if (triples.totalBits() <= (long) tile.frames() * tile.atoms() * Radix.MAX_WIDTH) {
      return triples;
    }
    LayoutPlanner singles = new LayoutPlanner(tile, box, 1);
    return singles.totalBits() < triples.totalBits() ? singles : triples;
  }

  private void writeFrame(int frame) {
    int first = frame * layout.columns * layout.group;
    for (int column = 0; column < layout.columns; column++) {
      int at = first + column * layout.group;
      int width = layout.widthIn(frame, column);
      long field = -1;
      if (width > 0) {
        int from = at - layout.distance(layout.reference[column]);
        field = layout.group == 3 ? triple(at, from, width) : single(at, from, width);
        fields.write(field, width);
      }
      if (field < 0) {
        writeUnpredicted(at);
      }
    }
  }

  private void writeUnpredicted(int at) {
    int first = layout.group == 3 ? 0 : at % box.low.length;
    for (int i = 0; i < layout.group; i++) {
      fields.write(values[at + i] - box.low[first + i], box.bits[first + i]);
    }
  }

  /** Returns the field, or -1, whose low bits are the escape, if the differences do not fit. */
  private long triple(int at, int from, int width) {
    int radix = Radix.of(width);
    long x = digit(at, from, radix);
    long y = digit(at + 1, from + 1, radix);
    long z = digit(at + 2, from + 2, radix);
    return x < radix && y < radix && z < radix ? x + radix * (y + radix * z) : -1;
  }

  private long single(int at, int from, int width) {
    long radix = (1L << width) - 1;
    long digit = digit(at, from, radix);
    return digit < radix ? digit : -1;
  }

  private long digit(int at, int from, long radix) {
    return Integer.toUnsignedLong(values[at] - values[from] + (int) (radix >> 1));
  }

  private byte[] payload() {
    PayloadWriter out = new PayloadWriter().u8(layout.group).varint(layout.period);
    for (int c = 0; c < box.low.length; c++) {
      out.svarint(box.low[c]).varint(box.bits[c]);
    }
    BitWriter descriptors = new BitWriter();
    for (int column = 0; column < layout.columns; column++) {
      boolean repeats = layout.repeats(column, layout.reference[column], layout.width[column]);
      descriptors.writeBit(repeats);
      if (!repeats) {
        descriptors.write(layout.reference[column], Layout.REFERENCE_BITS);
        descriptors.write(layout.width[column], Layout.WIDTH_BITS);
      }
    }
    return out.section(descriptors.toByteArray()).bytes(fields.toByteArray()).toByteArray();
  }
}
