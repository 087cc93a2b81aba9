package org.tarn.conformance.internal.cases;

import java.util.List;
import java.util.stream.LongStream;
import org.tarn.conformance.internal.writer.Payload;

/** The cases of devillers-gandoin, and of permutations. */
final class DevillersGandoinCases extends CloudCases {
  private static final String INDICES = "permutation.indices";

  DevillersGandoinCases() {
    super("devillers-gandoin");
  }

  @Override
  void define() {
    clouds();
    section("coding/permutation.md");
    for (String coder : List.of("null", "naive", "delta", "interframe", "optimal")) {
      encoded(
          "permutation-" + coder,
          "bits=6,permutation=" + coder,
          Tiles.narrow(Tiles.walk(3, 7, 3, 0.3)));
    }
    rejected("permutation.coder", "permutation-5", stream(1, new byte[] {5}, out -> {}));
    rejected("permutation.coder", "empty", stream(1, new byte[1], out -> {}).withData(new byte[0]));
    rejected(INDICES, "index-twice", naive(1, 1));
    rejected(INDICES, "index-beyond-the-tile", naive(0, 2));
    rejected(INDICES, "index-of-32-bits", naive(0, 0x80000001L));
    rejected(
        INDICES,
        "delta-beyond-the-tile",
        stream(3, new byte[] {2}, out -> adaptive(out, 2, 0, 1, 2)));
  }

  private Payload naive(long... order) {
    return stream(
        order.length,
        new byte[] {1},
        out -> LongStream.of(order).forEach(index -> out.writeBits(index, 32)));
  }
}
