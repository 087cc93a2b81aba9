package org.tarn.conformance.internal.cases;

import java.util.List;
import org.tarn.codec.Tile;
import org.tarn.conformance.internal.writer.Payload;

/** The cases of interframe, and of the arithmetic decoder. */
final class InterframeCases extends CodecCases {
  private static final Tile SMOOTH = Tiles.narrow(Tiles.swinging(11, 2, 3));

  InterframeCases() {
    super("interframe");
  }

  @Override
  void define() {
    encoded("one-frame", "", Tiles.narrow(Tiles.walk(1, 4, 3, 0)));
    encoded("delta", "predictor=delta", SMOOTH);
    encoded("linear", "predictor=linear", SMOOTH).seek("4,10,0");
    for (String predictor : List.of("polynomial", "spline")) {
      encoded(predictor, "predictor=" + predictor, SMOOTH);
      encoded(
          predictor + "-of-order-8-and-30-bits",
          "predictor=" + predictor + ",order=8,bits=30",
          Tiles.walk(11, 2, 2, 2));
    }
    encoded(
        "predictions-outside-the-box", "predictor=spline,order=3,bits=5", Tiles.walk(8, 3, 1, 5));
    encoded("box-for-each-frame", "box=frame", SMOOTH);
    encoded("constant-values", "", Tiles.f32(3, 2, 3, i -> 0.25));
    encoded("many-symbols", "bits=10", Tiles.narrow(Tiles.walk(4, 150, 3, 0.5)));
    Payload good = encode("", SMOOTH);
    rejected("interframe.predictor", "curve-2", good.withByte(0, 2));
    rejected(
        "interframe.predictor", "order-9", encode("", Tiles.walk(2, 2, 3, 0.1)).withByte(1, 9));
    rejected("interframe.predictor", "one-byte", good.withData(new byte[1]));
    section("coding/arithmetic.md");
    rejected("arithmetic.length", "word-too-few", good.longerBy(-4));
    rejected("arithmetic.length", "byte-too-many", good.longerBy(1));
    rejected("arithmetic.length", "word-too-many", good.longerBy(4));
    Payload bit = payload(Tiles.shape(1, 1, 1), Sample.hex("0000 00000080 00000000"));
    rejected("arithmetic.range", "first-code-too-high", bit.withModel(Boxes.plain(1, 0)));
    rejected(
        "arithmetic.range",
        "target-too-high",
        bit.withData(Sample.hex("0000 ffffff7f ffffffff")).withModel(Boxes.plain(1, 1)));
  }
}
