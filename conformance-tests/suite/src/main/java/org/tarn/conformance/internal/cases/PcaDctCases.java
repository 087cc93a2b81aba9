package org.tarn.conformance.internal.cases;

import org.tarn.codec.Tile;
import org.tarn.coding.PayloadWriter;
import org.tarn.conformance.internal.writer.Payload;

final class PcaDctCases extends CodecCases {
  private static final String HEADER = "pca-dct.header";
  private static final String STREAM = "pca-dct.stream";
  private static final String RANGE = "pca-dct.range";
  private static final Tile TWO_FRAMES = Tiles.shape(2, 1, 3);

  PcaDctCases() {
    super("pca-dct");
  }

  @Override
  void define() {
    byte[] still = record(1, 0, 0, 0).varint(0).toByteArray();
    Payload good = of(TWO_FRAMES, 2, still.length, still);
    valid("atom-at-rest", good);
    valid(
        "one-coefficient",
        of(record(0.25, Integer.MIN_VALUE, -7, 1).svarint(Integer.MAX_VALUE).varint(0)).decoded());
    valid(
        "corrections",
        of(corrected(2, 0.5).varint(0).svarint(3).varint(4).svarint(-1))
            .withTile(Tiles.f32(2, 1, 3, i -> i == 0 ? 1.5 : i == 5 ? -0.5 : 0)));
    encoded("one-frame", "", Tiles.narrow(Tiles.walk(1, 4, 3, 0)));
    encoded("even-window", "rmse=0.01A", Tiles.narrow(Tiles.swinging(16, 3, 3)));
    encoded("odd-windows-in-f64", "window=7,rmse=0.01A", Tiles.swinging(17, 2, 3)).seek("8,16,0");
    encoded("bound", "window=8", Tiles.narrow(Tiles.walk(12, 8, 3, 0.02)));
    encoded("long-window", "window=512,rmse=0.1A", Tiles.walk(75, 1, 3, 0.02));
    rejected("pca-dct.components", "one-component", good.withTile(Tiles.shape(2, 3, 1)));
    rejected(HEADER, "window-of-0", good.withByte(0, 0));
    rejected(HEADER, "window-of-513", of(TWO_FRAMES, 513, still.length, still));
    rejected(HEADER, "length-of-0", of(TWO_FRAMES, 2, 0, new byte[0]));
    rejected(HEADER, "huge-length", of(TWO_FRAMES, 2, 1L << 40, still));
    rejected(STREAM, "stream-cut", good.longerBy(-1));
    rejected(STREAM, "byte-after-the-stream", good.longerBy(1));
    rejected(STREAM, "wrong-checksum", good.withData(Sample.flip(-1).apply(good.data().clone())));
    rejected(
        STREAM,
        "stream-too-short",
        of(TWO_FRAMES, 2, still.length, Sample.longerBy(-1).apply(still)));
    rejected(
        STREAM,
        "stream-too-long",
        of(TWO_FRAMES, 2, still.length, Sample.longerBy(1).apply(still)));
    rejected(RANGE, "step-of-0", of(record(0, 0, 0, 0).varint(0)));
    rejected(RANGE, "mean-too-high", of(record(1, 1L << 31, 0, 0).varint(0)));
    rejected(RANGE, "turn-of-8", of(record(1, 0, 8, 0).varint(0)));
    rejected(RANGE, "budget-of-all-frames", of(record(1, 0, 0, 2).svarint(0).varint(0)));
    rejected(RANGE, "level-too-low", of(record(1, 0, 0, 1).svarint(-1 - (1L << 31)).varint(0)));
    rejected(RANGE, "correction-step-of-nan", of(corrected(1, Double.NaN).varint(0).svarint(0)));
    rejected(
        "pca-dct.correction",
        "correction-beyond-the-window",
        of(corrected(1, 1).varint(6).svarint(0)));
    rejected(
        "pca-dct.correction",
        "more-corrections-than-values",
        of(corrected(7, 1).bytes(new byte[14])));
    rejected("pca-dct.length", "content-too-short", of(record(1, 0, 0, 0)));
    rejected("pca-dct.length", "content-too-long", of(record(1, 0, 0, 0).varint(0).u8(0)));
  }

  /** Returns a window of one atom, up to its levels. Only its first series is not zero. */
  private static PayloadWriter record(double step, long mean, int turn, int budget) {
    return fields().f64(step).svarint(mean).u16(0).svarint(turn).u16(0).varint(budget).u16(0);
  }

  private static PayloadWriter corrected(int count, double step) {
    return record(1, 0, 0, 0).varint(count).f64(step);
  }

  private Payload of(PayloadWriter content) {
    return of(TWO_FRAMES, 2, content.size(), content.toByteArray());
  }

  private Payload of(Tile tile, int window, long length, byte[] content) {
    return payload(tile, fields().varint(window).varint(length).bytes(Zlib.stored(content)));
  }
}
