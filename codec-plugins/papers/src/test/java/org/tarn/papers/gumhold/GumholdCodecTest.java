package org.tarn.papers.gumhold;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.Tile;
import org.tarn.papers.internal.box.BoxContract;
import org.tarn.papers.internal.box.Packed;
import org.tarn.papers.internal.box.Runs;

class GumholdCodecTest extends BoxContract {
  @Override
  protected Codec codec() {
    return new GumholdCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of(
        "", "predictor=linear,axis=z,permutation=interframe,bits=30", "permutation=null,bits=2");
  }

  @Test
  void theLinearPredictorFollowsACurve() {
    Tile curve = Runs.of(1, 2000, (frame, atom, axis) -> Math.pow(1 + atom / 500.0, axis + 1));
    long constant = Runs.requireRestored("gumhold:bits=20", curve).bytes();
    long linear = Runs.requireRestored("gumhold:bits=20,predictor=linear", curve).bytes();
    assertTrue(linear < constant / 2, linear + " against " + constant);
  }

  @Test
  void theRootIsFirstAlongTheAxis() {
    Tile corners = Runs.of(1, 3, (frame, atom, axis) -> atom == axis ? 0 : 1);
    float[] decoded = Packed.of("gumhold:axis=y,permutation=null", corners).decoded().floats();
    assertArrayEquals(new float[] {1, 0, 1}, Arrays.copyOf(decoded, 3));
  }
}
