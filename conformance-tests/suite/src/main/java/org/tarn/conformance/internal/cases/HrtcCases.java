package org.tarn.conformance.internal.cases;

import java.util.stream.LongStream;
import org.tarn.codec.Tile;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.coding.Zigzag;
import org.tarn.conformance.internal.writer.Payload;

final class HrtcCases extends CodecCases {
  private static final String HEADER = "hrtc.header";
  private static final String LENGTH = "hrtc.length";
  private static final Tile SMOOTH = Tiles.swinging(24, 2, 3);

  HrtcCases() {
    super("hrtc");
  }

  @Override
  void define() {
    encoded("key-frame-only", "", Tiles.narrow(Tiles.walk(1, 5, 3, 0)));
    Payload line = segments(Tiles.f64(5, 1, 1, t -> -3 * t * 0.5), 5, -6, 4);
    valid("one-segment", line);
    valid(
        "greatest-rise",
        segments(Tiles.f64(2, 1, 1, t -> t * (double) Integer.MAX_VALUE), 5, Integer.MAX_VALUE, 1));
    valid(
        "key-frame-of-32-bits",
        payload(
            Tiles.f64(1, 1, 1, i -> 0.5 * 0x17FFFFFFEL),
            header(0.5, Integer.MAX_VALUE, 32).i32(-1)));
    encoded("smooth-f32", "", Tiles.narrow(SMOOTH)).seek("9,23,0");
    encoded("smooth-f64", "lambda=0.1", SMOOTH);
    encoded("small-chunks", "chunk=3", Tiles.narrow(Tiles.walk(6, 4, 2, 0.2)));
    encoded("constant-values", "", Tiles.f32(4, 2, 3, i -> -2));
    Tile one = Tiles.shape(1, 1, 1);
    rejected(HEADER, "step-of-nan", payload(one, header(Double.NaN, 0, 0)));
    rejected(HEADER, "step-too-small", payload(one, header(1e-31, 0, 0)));
    rejected(HEADER, "step-too-large", payload(one, header(1e19, 0, 0)));
    rejected(HEADER, "origin-too-high", payload(one, header(1, 1L << 31, 0)));
    rejected(HEADER, "origin-too-low", payload(one, header(1, -1 - (1L << 31), 0)));
    rejected(HEADER, "key-frame-of-33-bits", payload(one, header(1, 0, 33)).longerBy(5));
    Tile two = Tiles.shape(2, 1, 1);
    rejected("hrtc.chunk", "chunk-larger-than-the-tile", segments(two, 5, 0, 1, 0, 1, 0, 1));
    BitWriter count = new BitWriter();
    count.writeExpGolomb(65_536);
    rejected(
        "hrtc.chunk",
        "chunk-of-65537-segments",
        payload(Tiles.shape(2, 65_537, 1), header(1, 0, 0).bytes(count.toByteArray()))
            .longerBy(769));
    rejected("hrtc.width", "width-of-6", segments(two, 6, 0, 1));
    rejected("hrtc.duration", "segment-beyond-the-last-frame", segments(two, 5, 0, 2));
    rejected(LENGTH, "segment-too-many", segments(two, 5, 0, 1, 0, 1));
    rejected(LENGTH, "too-short", line.longerBy(-1));
    rejected(LENGTH, "too-long", line.longerBy(1));
  }

  private static PayloadWriter header(double step, long origin, int keyBits) {
    return fields().f64(step).svarint(origin).varint(keyBits);
  }

  /** Returns one chunk on a grid of 1, from a key frame of zeros, with one group of lengths. */
  private Payload segments(Tile tile, int width, int... risesAndDurations) {
    int count = risesAndDurations.length / 2;
    long[] numbers = new long[2 * count];
    for (int i = 0; i < count; i++) {
      numbers[count - 1 - i] = Zigzag.encode((long) risesAndDurations[2 * i]);
      numbers[count + i] = risesAndDurations[2 * i + 1] - 1L;
    }
    BitWriter out = new BitWriter();
    out.writeExpGolomb(count - 1L);
    out.write(width, 3);
    out.write(7, 3);
    LongStream.of(numbers).forEach(n -> out.write(length(n), width));
    LongStream.of(numbers).forEach(n -> out.write(n + 1 - (1L << length(n)), length(n)));
    return payload(tile, header(1, 0, 0).bytes(out.toByteArray()));
  }

  private static int length(long number) {
    return 63 - Long.numberOfLeadingZeros(number + 1);
  }
}
