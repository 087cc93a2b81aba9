package org.tarn.papers.merry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.Tile;
import org.tarn.papers.internal.box.BoxContract;
import org.tarn.papers.internal.box.Packed;
import org.tarn.papers.internal.box.Runs;

class MerryCodecTest extends BoxContract {
  @Override
  protected Codec codec() {
    return new MerryCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of("", "permutation=optimal,bits=30,box=frame", "permutation=null,bits=2");
  }

  @Test
  void leftAndRightLieInThePlaneOfTheLastTwoSteps() {
    int[] points = {50, 50, 50, 60, 50, 50, 60, 50, 70};
    HeadingModel model = new HeadingModel(3);
    model.join(points, 1, 0);
    model.join(points, 2, 1);
    int[][] places = {{60, 50, 70}, {60, 50, 90}, {40, 50, 70}, {80, 50, 70}};
    for (int predictor = 0; predictor < places.length; predictor++) {
      int[] expected = new int[3];
      model.predict(points, 2, predictor, expected);
      assertArrayEquals(places[predictor], expected);
    }
  }

  @Test
  void aRegularSheetCostsNextToNothing() {
    Tile sheet = Runs.of(1, 64 * 64, (frame, atom, axis) -> atom >> (6 * axis) & 63);
    assertTrue(Packed.of("merry:permutation=null", sheet).bitsPerAtom() < 1);
  }
}
