package org.tarn.conformance.internal.cases;

import org.tarn.conformance.internal.writer.Payload;

final class RawCases extends ByteCases {
  RawCases() {
    super("raw");
  }

  @Override
  void define() {
    everyType();
    rejected("raw.length", "too-short", Payload.raw(Tiles.shape(1, 2, 3)).longerBy(-1));
    rejected("raw.length", "too-long", Payload.raw(Tiles.shape(1, 2, 3)).longerBy(4));
  }
}
