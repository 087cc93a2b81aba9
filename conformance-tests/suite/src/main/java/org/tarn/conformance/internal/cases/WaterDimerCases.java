package org.tarn.conformance.internal.cases;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tarn.coding.arithmetic.AdaptiveEncoder;
import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.conformance.internal.writer.Payload;

final class WaterDimerCases extends CloudCases {
  private static final byte[] HEADER = fields().u8(0).f64(0.2976).toByteArray();

  WaterDimerCases() {
    super("water-dimer");
  }

  @Override
  void define() {
    clouds();
    encoded("plain-other-atoms", "others=plain,permutation=naive", WATER);
    encoded("direction-away", "direction=away,permutation=null", WATER);
    encoded("coarse-bins", "bits=2", WATER);
    Payload good = encode("", WATER);
    byte[] undefined = good.data().clone();
    Arrays.fill(undefined, 1, HEADER.length, (byte) 0xFF);
    valid("distance-of-nan", good.withData(undefined).decoded());
    rejected("water-dimer.header", "cut-distance", good.withData(Arrays.copyOf(HEADER, 8)));
    rejected(
        "water-dimer.layout",
        "atom-in-two-sites",
        stream(3, HEADER, out -> layout(out, 3, 0, 1, 0)));
    rejected(
        "water-dimer.layout",
        "site-beyond-the-tile",
        stream(3, HEADER, out -> layout(out, 3, 0, 1, 2)));
    rejected("water-dimer.tree", "tree-too-large", tree(3, 0, 0, 1, 1));
    rejected("water-dimer.tree", "tree-too-small", tree(6, 3, 0, 1, 1, 1, 1, 1));
  }

  private static void layout(RangeEncoder out, int atoms, int... gaps) {
    out.writeBits(0, 1);
    out.writeUniform(gaps.length / 3, atoms / 3 + 1);
    int width = 32 - Integer.numberOfLeadingZeros(atoms - 1);
    List<AdaptiveEncoder> sites =
        Stream.generate(() -> new AdaptiveEncoder(out, width)).limit(3).toList();
    IntStream.range(0, gaps.length).forEach(i -> sites.get(i % 3).write(gaps[i]));
  }

  /** Returns a stream that ends with the first symbol after the root molecule. */
  private Payload tree(int atoms, int symbol, int... gaps) {
    return stream(
        atoms,
        HEADER,
        out -> {
          layout(out, atoms, gaps);
          List<AdaptiveEncoder> axes =
              Stream.generate(() -> new AdaptiveEncoder(out, 0)).limit(3).toList();
          IntStream.range(0, 6).forEach(i -> axes.get(i % 3).write(0));
          adaptive(out, 2, symbol);
        });
  }
}
