package org.tarn.conformance.internal.cases;

import java.util.Random;
import java.util.stream.IntStream;

final class OmeltchenkoCases extends CloudCases {
  OmeltchenkoCases() {
    super("omeltchenko");
  }

  @Override
  void define() {
    clouds();
    Random random = new Random(19);
    // A dense cluster narrows the fields, and the sparse frame after it widens them again.
    encoded(
        "widths-that-adapt",
        "bits=10",
        Tiles.f32(3, 150, 3, i -> random.nextDouble() * (i / 450 == 1 || i % 450 < 3 ? 1 : 0.01)));
    // Two atoms in a box of two bins have no first field, so a gap of 1 is the bits 1 and 1.
    rejected(
        "omeltchenko.index",
        "index-beyond-the-box",
        stream(2, new byte[1], out -> IntStream.range(0, 4).forEach(bit -> out.writeBits(1, 1)))
            .withModel(Boxes.plain(1, 1, 0, 0)));
  }
}
