package org.tarn.conformance.internal.cases;

import org.tarn.codec.Tile;
import org.tarn.conformance.internal.writer.Payload;
import org.tarn.conformance.internal.writer.Runs;

final class Lz4Cases extends ByteCases {
  Lz4Cases() {
    super("lz4");
  }

  @Override
  void define() {
    everyType();
    Payload literals = payload(TEXT, Sample.hex("80 6161616161616100"));
    valid("only-literals", literals);
    Tile repetitive = Runs.bytes(Sample.text("a".repeat(40) + "\0"));
    Payload match = payload(repetitive, Sample.hex("1f 61 0100 10  50 6161616100"));
    valid("match-that-overlaps-itself", match);
    rejected("lz4.block", "empty", payload(TEXT, new byte[0]));
    rejected("lz4.block", "cut", literals.longerBy(-1));
    rejected("lz4.block", "byte-after-the-block", literals.longerBy(1));
    rejected("lz4.block", "match-before-the-start", match.withByte(2, 2));
    rejected("lz4.length", "too-few-bytes", match.withByte(4, 15));
    rejected("lz4.length", "too-many-bytes", match.withByte(4, 17));
  }
}
