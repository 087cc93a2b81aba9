package org.tarn.conformance.internal.cases;

import java.util.stream.IntStream;
import org.tarn.coding.PayloadWriter;

/** Models of the box quantiser, written field by field. */
final class Boxes {
  private Boxes() {}

  /** Returns a model of one box whose axes share an origin and a step. */
  static byte[] model(double origin, double step, int... bits) {
    return model(1, origin, step, bits);
  }

  private static byte[] model(int boxes, double origin, double step, int... bits) {
    PayloadWriter out = new PayloadWriter().u16(bits.length).i32(boxes);
    IntStream.of(bits).forEach(out::u8);
    IntStream.range(0, boxes * bits.length).forEach(axis -> out.f64(origin).f64(step));
    return out.toByteArray();
  }

  /** Returns a model of equal boxes in which a bin stands for its own number. */
  static byte[] plain(int boxes, int... bits) {
    return model(boxes, 0.0, 1.0, bits);
  }
}
