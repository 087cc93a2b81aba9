package org.tarn.conformance.internal.cases;

import java.util.Random;
import org.tarn.codec.Tile;
import org.tarn.conformance.internal.writer.Payload;

final class GridPackCases extends CodecCases {
  private static final String HEADER = "grid-pack.header";
  private static final String LENGTH = "grid-pack.length";
  private static final Tile SLOW = Tiles.onGrid(Tiles.walk(4, 6, 3, 0.003), 1000);

  GridPackCases() {
    super("grid-pack");
  }

  @Override
  void define() {
    valid("no-prediction", uniform(SLOW, 1, 0));
    valid("constant-values", uniform(Tiles.i32(2, 3, 2, i -> i % 2 - 5), 1, 0));
    valid("last-frame", uniform(SLOW, 1, 3));
    valid("escapes", uniform(SLOW, 1, 2));
    valid("triples", uniform(SLOW, 3, 9));
    valid("triples-with-escapes", uniform(SLOW, 3, 7));
    valid(
        "triples-whose-last-digit-is-large",
        uniform(Tiles.i32(4, 1, 3, i -> i % 3 == 2 ? i + i / 3 * 2 : 0), 3, 6));
    Tile line = Tiles.i32(2, 18, 3, i -> i * (1 + i % 3));
    for (int group : new int[] {1, 3}) {
      valid(
          "earlier-atoms-in-groups-of-" + group,
          GridPayload.of(
              line, group, 1, k -> new GridPayload.Descriptor(k * group / 3 % 16, 9 * group)));
      valid(
          "period-in-groups-of-" + group,
          GridPayload.of(
              line,
              group,
              3,
              k -> new GridPayload.Descriptor(k * group / 3 % 3, k * group / 3 % 3 * 5 * group)));
    }
    valid(
        "every-width",
        GridPayload.of(spreading(33, 1), 1, 255, k -> new GridPayload.Descriptor(0, k)));
    valid(
        "every-width-of-triples",
        GridPayload.of(
            spreading(49, 3), 3, 1, k -> new GridPayload.Descriptor(0, k < 5 ? k % 2 : k)));
    Tile ends = Tiles.i32(3, 2, 3, i -> Integer.MAX_VALUE + i / 6 * (i % 2));
    valid("sums-that-wrap", uniform(ends, 1, 32));
    valid("triples-that-wrap", uniform(ends, 3, 48));
    encoded("water", "", Tiles.onGrid(Tiles.water(6, 2, 20), 1000)).seek("2,5,0");
    encoded("f64-grid", "", Tiles.onGrid(Tiles.walk(5, 9, 3, 40), 33.3));
    encoded("five-components", "", Tiles.i32(3, 40, 5, i -> i * i / 50));
    rejections();
  }

  private void rejections() {
    Payload good = uniform(SLOW, 1, 3);
    rejected(HEADER, "group-of-2", uniform(Tiles.i32(1, 1, 2, i -> i), 2, 0));
    rejected(HEADER, "triples-of-six-components", uniform(Tiles.i32(1, 1, 6, i -> i), 3, 0));
    rejected(HEADER, "period-of-0", oneValue(0, 0, 0));
    rejected(HEADER, "period-of-256", oneValue(256, 0, 0));
    rejected(HEADER, "low-too-high", oneValue(1, 1L << 31, 0));
    rejected(HEADER, "low-too-low", oneValue(1, -1 - (1L << 31), 0));
    rejected(HEADER, "size-of-33", oneValue(1, 0, 33).longerBy(5));
    Tile oneFrame = Tiles.i32(1, 2, 3, i -> i);
    rejected(
        "grid-pack.reference",
        "reference-before-the-tile",
        GridPayload.of(oneFrame, 1, 1, k -> new GridPayload.Descriptor(k == 2 ? 1 : 0, 0)));
    rejected("grid-pack.width", "width-of-33", uniform(oneFrame, 1, 33));
    for (int width : new int[] {2, 4, 49}) {
      rejected("grid-pack.width", "triples-of-width-" + width, uniform(oneFrame, 3, width));
    }
    rejected(LENGTH, "too-short", good.longerBy(-1));
    rejected(LENGTH, "too-long", good.longerBy(1));
    rejected(LENGTH, "descriptors-too-short", oneValue(1, 0, 0).withByte(4, 0).longerBy(-1));
    rejected(LENGTH, "descriptors-too-long", oneValue(1, 0, 0).withByte(4, 2).longerBy(1));
    rejected(LENGTH, "section-beyond-the-payload", oneValue(1, 0, 0).withByte(4, 2));
    rejected(
        HEADER,
        "varint-over-64-bits",
        oneValue(1, 0, 0).withData(Sample.hex("01 81808080808080808002 00 00 0101")));
    rejected(HEADER, "period-of-2-to-the-63", oneValue(Long.MIN_VALUE, 0, 0));
    section("container.md#tile");
    rejected("container.tile", "floats", oneValue(1, 0, 0).withTile(Tiles.shape(1, 1, 1)));
  }

  private static Payload uniform(Tile tile, int group, int width) {
    return GridPayload.of(tile, group, 1, column -> new GridPayload.Descriptor(0, width));
  }

  /** Returns values whose steps suit a field with as many bits as the atom's number. */
  private static Tile spreading(int atoms, int components) {
    Random random = new Random(atoms);
    return Tiles.i32(
        3,
        atoms,
        components,
        i -> (int) (Tiles.signed(random) * Math.scalb(0.3, i / components % atoms / components)));
  }

  private Payload oneValue(long period, long low, int size) {
    return payload(
        Tiles.i32(1, 1, 1, i -> 0),
        fields().u8(1).varint(period).svarint(low).varint(size).section(new byte[] {1}));
  }
}
