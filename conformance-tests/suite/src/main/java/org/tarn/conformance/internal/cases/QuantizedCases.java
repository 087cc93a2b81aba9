package org.tarn.conformance.internal.cases;

import java.util.List;
import org.tarn.codec.Tile;
import org.tarn.conformance.internal.writer.Payload;

/** The cases of quantized, and of the box quantiser. */
final class QuantizedCases extends CodecCases {
  private static final String STREAM = "quantized.stream";
  private static final String LENGTH = "quantized.length";
  private static final Tile WALK = Tiles.narrow(Tiles.walk(3, 7, 3, 0.05));

  QuantizedCases() {
    super("quantized");
  }

  @Override
  void define() {
    Payload plain =
        payload(Tiles.f32(2, 2, 3, i -> i + 1), Sample.hex("00 0102030405060708090a0b0c"))
            .withModel(Boxes.plain(1, 8, 8, 8));
    valid("bins-of-a-byte", plain);
    encoded("12-bits", "bits=12", WALK).seek("1,2,0");
    encoded("f64-of-30-bits", "bits=30", Tiles.walk(2, 5, 2, 0.05));
    encoded("box-for-each-frame", "box=frame", WALK);
    Tile constant = Tiles.f32(2, 2, 1, i -> 1.5);
    Payload none = payload(constant, new byte[1]).withModel(Boxes.model(1.5, 1, 0));
    valid("no-bits", none);
    valid(
        "no-bits-deflated",
        none.withData(fields().u8(1).bytes(Zlib.stored(new byte[0])).toByteArray()));
    Tile huge = Tiles.f32(1, 3, 1, i -> i == 0 ? 1 : Double.NEGATIVE_INFINITY);
    valid(
        "negative-step-that-overflows",
        payload(huge, Sample.hex("00 00 01 ff")).withModel(Boxes.model(1, -1e307, 8)));
    for (String compressor : List.of("deflate", "bzip2")) {
      String parameters = "compressor=" + compressor;
      encoded(compressor, parameters, WALK);
      Payload good = encode(parameters, WALK);
      int late = good.data().length - 3;
      rejected(STREAM, compressor + "-cut", good.longerBy(-1));
      rejected(STREAM, compressor + "-and-another-byte", good.longerBy(1));
      rejected(
          STREAM,
          compressor + "-with-a-wrong-checksum",
          good.withByte(late, good.data()[late] ^ 1));
      rejected(LENGTH, compressor + "-of-too-few-bytes", good.withTile(Tiles.shape(3, 8, 3)));
      rejected(LENGTH, compressor + "-of-too-many-bytes", good.withTile(Tiles.shape(3, 6, 3)));
    }
    rejected(
        STREAM,
        "deflate-with-a-dictionary",
        none.withData(Sample.hex("01 7820 00000001 0300 00000001")));
    rejected("quantized.compressor", "empty", none.longerBy(-1));
    rejected("quantized.compressor", "compressor-3", plain.withByte(0, 3));
    rejected(LENGTH, "too-short", plain.longerBy(-1));
    rejected(LENGTH, "too-long", plain.longerBy(1));
    boxes(none);
  }

  private void boxes(Payload none) {
    section("coding/box.md");
    rejected(
        "box.length", "model-too-short", none.withModel(Sample.longerBy(-1).apply(none.model())));
    rejected(
        "box.length", "model-too-long", none.withModel(Sample.longerBy(1).apply(none.model())));
    rejected("box.length", "model-without-components", none.withModel(Boxes.plain(1)));
    rejected("box.length", "model-without-boxes", none.withModel(Boxes.plain(0, 0)));
    rejected("box.length", "model-of-countless-boxes", none.withModel(Boxes.plain(-1, 0)));
    rejected("box.bits", "31-bits", none.withModel(Boxes.plain(1, 31)).longerBy(16));
    rejected(
        "box.finite",
        "infinite-origin",
        none.withModel(Boxes.model(Double.POSITIVE_INFINITY, 1, 0)));
    rejected("box.finite", "step-of-nan", none.withModel(Boxes.model(0, Double.NaN, 0)));
    rejected("box.shape", "no-model", none.withModel(new byte[0]));
    rejected("box.shape", "model-of-other-components", none.withModel(Boxes.plain(1, 0, 0)));
    rejected("box.shape", "more-boxes-than-frames", none.withModel(Boxes.plain(3, 0)));
    rejected("box.length", "model-of-one-byte", none.withModel(new byte[1]));
    rejected("box.bits", "255-bits", none.withModel(Boxes.plain(1, 255)));
    section("container.md#tile");
    rejected("container.tile", "integers", none.withTile(Tiles.i32(2, 2, 1, i -> 0)));
  }
}
