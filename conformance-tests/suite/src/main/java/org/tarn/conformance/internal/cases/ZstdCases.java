package org.tarn.conformance.internal.cases;

import org.tarn.conformance.internal.writer.Payload;

final class ZstdCases extends ByteCases {
  private static final String MAGIC = "28b52ffd";

  /** The last block of a frame, with eight bytes stored as they are. */
  private static final String BLOCK = "410000 6161616161616100";

  private static final String FRAME = MAGIC + "20 08" + BLOCK;

  ZstdCases() {
    super("zstd");
  }

  @Override
  void define() {
    everyType();
    encoded("level-19", "level=19", Tiles.onGrid(Tiles.swinging(4, 100, 3), 100));
    valid("stated-size", frame(FRAME));
    valid("no-stated-size", frame(MAGIC + "00 00" + BLOCK));
    valid("window-of-1-gib", frame(MAGIC + "00 a0" + BLOCK));
    valid("two-blocks", frame(MAGIC + "20 08  3a0000 61  090000 00"));
    valid("checksum", frame(MAGIC + "24 08" + BLOCK + "23e0ad95"));
    rejected("zstd.frame", "wrong-checksum", frame(MAGIC + "24 08" + BLOCK + "00000000"));
    rejected("zstd.frame", "empty", frame(""));
    rejected("zstd.frame", "cut", frame(FRAME).longerBy(-1));
    rejected("zstd.frame", "byte-after-the-frame", frame(FRAME).longerBy(1));
    rejected("zstd.frame", "skippable-frame-first", frame("502a4d18 00000000" + FRAME));
    rejected("zstd.frame", "empty-frame-after", frame(FRAME + MAGIC + "20 00 010000"));
    rejected("zstd.frame", "dictionary", frame(MAGIC + "21 07 08" + BLOCK));
    rejected("zstd.length", "too-few-bytes", frame(MAGIC + "00 00 3b0000 00"));
    rejected("zstd.length", "too-many-bytes", frame(MAGIC + "00 00 4b0000 00"));
  }

  private Payload frame(String hex) {
    return payload(TEXT, Sample.hex(hex));
  }
}
