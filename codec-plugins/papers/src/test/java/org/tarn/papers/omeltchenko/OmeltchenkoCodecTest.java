package org.tarn.papers.omeltchenko;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.Tile;
import org.tarn.papers.internal.box.BoxContract;
import org.tarn.papers.internal.box.Packed;
import org.tarn.papers.internal.box.Runs;

class OmeltchenkoCodecTest extends BoxContract {
  @Override
  protected Codec codec() {
    return new OmeltchenkoCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of("", "permutation=naive,bits=30,box=frame", "permutation=null,bits=2");
  }

  @Test
  void pointsComeAlongTheZCurve() {
    Tile corners = Runs.of(1, 8, (frame, atom, axis) -> (atom * 5 + 3) >> axis & 1);
    Tile sorted = Runs.of(1, 8, (frame, atom, axis) -> atom >> (2 - axis) & 1);
    Tile decoded = Packed.of("omeltchenko:permutation=null", corners).decoded();
    assertArrayEquals(sorted.floats(), decoded.floats());
  }

  @Test
  void theCodeAdaptsToAClusterInALargeBox() {
    Tile cluster = Runs.gas(1, 4096);
    Arrays.fill(cluster.floats(), 0, 3, 64);
    // 256 bins a side hold 4096 points: 24 bits, less 12 for their order, plus the code's own.
    assertEquals(14, Packed.of("omeltchenko:permutation=null", cluster).bitsPerAtom(), 0.6);
  }
}
