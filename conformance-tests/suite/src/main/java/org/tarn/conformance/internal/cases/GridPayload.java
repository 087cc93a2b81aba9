package org.tarn.conformance.internal.cases;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tarn.codec.Tile;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.conformance.internal.writer.Payload;

/** Writes a grid-pack payload with given descriptors, following the specification. */
final class GridPayload {
  record Descriptor(int reference, int width) {}

  private static final Descriptor NONE = new Descriptor(0, 0);

  private final Tile tile;
  private final int group;
  private final int[] low;
  private final int[] size;
  private final BitWriter fields = new BitWriter();

  private GridPayload(Tile tile, int group) {
    this.tile = tile;
    this.group = group;
    low = new int[tile.components()];
    size = new int[tile.components()];
    for (int c = 0; c < low.length; c++) {
      int[] sorted =
          IntStream.iterate(c, i -> i < tile.length(), i -> i + low.length)
              .map(i -> tile.ints()[i])
              .sorted()
              .toArray();
      low[c] = sorted[0];
      size[c] = 32 - Integer.numberOfLeadingZeros(sorted[sorted.length - 1] - sorted[0]);
    }
  }

  /** Repeats a descriptor wherever it can, and escapes wherever it must. */
  static Payload of(Tile tile, int group, int period, IntFunction<Descriptor> ofColumn) {
    return new GridPayload(tile, group).write(period, ofColumn);
  }

  private Payload write(int period, IntFunction<Descriptor> ofColumn) {
    PayloadWriter out = new PayloadWriter().u8(group).varint(period);
    IntStream.range(0, low.length).forEach(c -> out.svarint(low[c]).varint(size[c]));
    int row = tile.atoms() * tile.components();
    BitWriter descriptors = new BitWriter();
    for (int column = 0; column < row / group; column++) {
      int earlier = column - period * tile.components() / group;
      Descriptor own = ofColumn.apply(column);
      boolean repeat = own.equals(earlier < 0 ? NONE : ofColumn.apply(earlier));
      descriptors.writeBit(repeat);
      if (!repeat) {
        descriptors.write(own.reference(), 4);
        descriptors.write(own.width(), 6);
      }
    }
    for (int i = 0; i < tile.length(); i += group) {
      Descriptor own = ofColumn.apply(i % row / group);
      int from = i - (own.reference() == 0 ? row : own.reference() * tile.components());
      field(i, from, from < 0 ? 0 : own.width());
    }
    out.section(descriptors.toByteArray()).bytes(fields.toByteArray());
    return Payload.of("grid-pack", tile, out.toByteArray());
  }

  private void field(int at, int from, int width) {
    long escape = (1L << width) - 1;
    long radix = group == 1 ? escape : ((long) StrictMath.cbrt((double) escape) - 1) | 1;
    long field = width == 0 ? escape : 0;
    for (int g = group - 1; g >= 0 && field != escape; g--) {
      int difference = tile.ints()[at + g] - tile.ints()[from + g];
      long digit = difference + (radix - 1) / 2;
      // The last digit may be as large as the field allows.
      boolean fits = digit >= 0 && (digit < radix || g == group - 1);
      field = fits ? Math.min(escape, field * radix + digit) : escape;
    }
    fields.write(field, width);
    for (int i = at; field == escape && i < at + group; i++) {
      int c = i % low.length;
      fields.write(Integer.toUnsignedLong(tile.ints()[i] - low[c]), size[c]);
    }
  }
}
