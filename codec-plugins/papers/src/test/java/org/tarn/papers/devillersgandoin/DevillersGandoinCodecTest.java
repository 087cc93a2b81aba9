package org.tarn.papers.devillersgandoin;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.papers.internal.box.BoxContract;
import org.tarn.papers.internal.box.Packed;
import org.tarn.papers.internal.box.Runs;

class DevillersGandoinCodecTest extends BoxContract {
  @Override
  protected Codec codec() {
    return new DevillersGandoinCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of("", "permutation=optimal,bits=30,box=frame", "permutation=null,bits=2");
  }

  @Test
  void savesTheBitsOfTheOrder() {
    // No code for a set of even points beats 3 * bits - log2(n!) / n, which is 25.44 here.
    Packed packed = Packed.of("devillers-gandoin:permutation=null", Runs.gas(2, 4096));
    assertEquals(25.44, packed.bitsPerAtom(), 0.5);
  }
}
