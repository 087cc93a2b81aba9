package org.tarn.conformance.internal.cases;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.conformance.internal.writer.Payload;

final class BsVlcCases extends CodecCases {
  private static final String HEADER = "bs-vlc.header";
  private static final String LAYOUT = "bs-vlc.layout";

  BsVlcCases() {
    super("bs-vlc");
  }

  @Override
  void define() {
    encoded("key-frame-only", "", Tiles.narrow(Tiles.walk(1, 5, 3, 0)));
    IntStream.range(0, 8).forEach(layout -> valid("layout-" + layout, inLayout(layout)));
    for (String reference : List.of("original", "block", "decoded")) {
      String parameters = "step=0.001nm,block=3,reference=" + reference;
      encoded("reference-" + reference, parameters, Tiles.narrow(Tiles.walk(7, 3, 3, 0.2)))
          .seek("3,6,0");
    }
    Tile twice = Tiles.f32(2, 1, 1, i -> 1 + i);
    valid("blocks-of-one-frame", payload(twice, header(1, 2, 1).f32(1).varint(0).u8(1).u8(1)));
    Tile one = Tiles.shape(1, 1, 1);
    rejected(HEADER, "step-of-0", payload(one, header(0, 0, 1).f32(0)));
    rejected(HEADER, "reference-3", payload(one, header(1, 3, 1).f32(0)));
    rejected(HEADER, "block-of-0", payload(one, header(1, 0, 0).f32(0)));
    rejected(HEADER, "block-of-65537", payload(one, header(1, 0, 65_537).f32(0)));
    rejected("bs-vlc.key-frame", "key-of-nan", payload(one, header(1, 0, 1).f32(Float.NaN)));
    rejected(
        "bs-vlc.key-frame",
        "infinite-key",
        payload(Tiles.f64(1, 1, 1, i -> 0), header(1, 0, 1).f64(Double.NEGATIVE_INFINITY)));
    rejected(LAYOUT, "layout-8", payload(twice, header(1, 2, 2).f32(1).varint(8).u8(1).u8(1)));
    rejected(LAYOUT, "width-of-0", payload(twice, header(1, 2, 2).f32(1).varint(0).u8(0)));
    rejected(
        LAYOUT, "width-of-5", payload(twice, header(1, 2, 2).f32(1).varint(0).u8(5)).longerBy(5));
    rejected("bs-vlc.length", "too-short", inLayout(0).longerBy(-1));
    rejected("bs-vlc.length", "too-long", inLayout(0).longerBy(1));
  }

  private static PayloadWriter header(double step, int reference, int block) {
    return fields().f64(step).varint(reference).varint(block);
  }

  /** Returns a block whose sets have every width, with numbers that fill them. */
  private Payload inLayout(int layout) {
    int rows = 4;
    int atoms = 5;
    int row = 2 * atoms;
    boolean explicit = layout >= 4;
    int[] sets = {1, rows, atoms, row};
    PayloadWriter out = header(0.5, 2, rows + 1).bytes(new byte[8 * row]).varint(layout);
    IntStream.range(0, sets[layout % 4]).forEach(set -> out.u8(4 - set % 4));
    Random random = new Random(layout);
    BitWriter signs = new BitWriter();
    BitWriter numbers = new BitWriter();
    double[] values = new double[(rows + 1) * row];
    for (int i = 0; i < rows * row; i++) {
      int[] set = {0, i / row, i % row / 2, i % row};
      int bits = 8 * (4 - set[layout % 4] % 4);
      long word = random.nextLong();
      long unsigned = word >>> (64 - bits);
      boolean positive = random.nextBoolean();
      signs.writeBit(positive);
      numbers.write(unsigned, bits);
      long difference = !explicit ? word >> (64 - bits) : positive ? unsigned : -unsigned;
      values[row + i] = values[i] + 0.5 * (double) difference;
    }
    out.bytes(explicit ? signs.toByteArray() : new byte[0]).bytes(numbers.toByteArray());
    return payload(Tile.wrap(TileType.F64, rows + 1, atoms, 2, values), out);
  }
}
