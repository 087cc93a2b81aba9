package org.tarn.conformance.internal.cases;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tarn.codec.Tile;
import org.tarn.coding.arithmetic.AdaptiveEncoder;
import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.conformance.internal.writer.Payload;

/** What the codecs that reorder the points of a frame have in common. */
abstract class CloudCases extends CodecCases {
  static final Tile WATER = Tiles.narrow(Tiles.water(3, 2, 12));

  CloudCases(String codec) {
    super(codec);
  }

  final void clouds() {
    encoded("one-atom", "", Tiles.narrow(Tiles.walk(2, 1, 3, 0.1)));
    encoded("water", "", WATER).seek("1,2,0");
    encoded("atoms-at-one-point", "", Tiles.f32(2, 4, 3, i -> i % 3));
    encoded(
        "flat-box",
        "permutation=interframe",
        Tiles.f32(2, 12, 3, i -> i % 3 * (i * i % 23) / 10.0));
    encoded("f64-of-30-bits", "bits=30,box=frame,permutation=optimal", Tiles.water(2, 3, 4));
    rejected(
        "point-cloud.components",
        "two-components",
        encode("", Tiles.shape(1, 1, 3))
            .withTile(Tiles.shape(1, 1, 2))
            .withModel(Boxes.plain(1, 0, 0)));
    rejected("arithmetic.length", "word-too-many", encode("", WATER).longerBy(4));
  }

  /** Returns a frame in a box of one bin, where points take no bits, around a given stream. */
  final Payload stream(int atoms, byte[] header, Consumer<RangeEncoder> symbols) {
    RangeEncoder out = new RangeEncoder();
    symbols.accept(out);
    return payload(Tiles.shape(1, atoms, 3), out.finish(header)).withModel(Boxes.plain(1, 0, 0, 0));
  }

  /** Writes values with one new adaptive model. */
  static void adaptive(RangeEncoder out, int width, int... values) {
    IntStream.of(values).forEach(new AdaptiveEncoder(out, width)::write);
  }
}
