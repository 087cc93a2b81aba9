package org.tarn.papers.bsvlc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.codec.TileType.F32;
import static org.tarn.codec.TileType.F64;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.contract.CodecContract;
import org.tarn.data.Channel;
import org.tarn.data.ErrorPromise;
import org.tarn.papers.internal.curve.Trip;

class BsVlcCodecTest extends CodecContract {
  private static final Tile WALK = Trip.paths(F32, 200, 300, 0, 1);
  private static final double ROUNDING_RMS = 0.001 / Math.sqrt(12);

  @Override
  protected Codec codec() {
    return new BsVlcCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of("", "block=2", "reference=block,block=4", "reference=original,step=1e-5");
  }

  @Override
  protected EncoderSettings settings(Channel channel, String parameters) {
    return parameters.contains("reference")
        ? EncoderSettings.of(codec(), channel, parameters)
        : super.settings(channel, parameters);
  }

  @Test
  void theDecodedReferenceKeepsTheErrorFlatInAQuarterOfTheSpace() {
    Trip trip = new Trip(codec(), "step=0.01A", 0, WALK);
    assertErrorOfRoundings(1, trip, 1);
    assertErrorOfRoundings(1, trip, 199);
    assertEquals(8.12, trip.bitsPerValue(), 0.01);
  }

  @Test
  void theOriginalReferenceAccumulatesError() {
    Trip trip = new Trip(codec(), "step=0.01A,reference=original", 0, WALK);
    assertErrorOfRoundings(99, trip, 99);
    assertErrorOfRoundings(199, trip, 199);
    assertEquals(
        ErrorPromise.NONE,
        codec().newEncoder(Trip.settings(codec(), "reference=original", 0)).promise());
  }

  @Test
  void theBlockReferenceStartsAfreshInEveryBlock() {
    Trip trip = new Trip(codec(), "step=0.01A,reference=block", 0, WALK);
    assertErrorOfRoundings(99, trip, 99);
    assertErrorOfRoundings(0, trip, 100);
    assertErrorOfRoundings(99, trip, 199);
  }

  @Test
  void onlyTheDecodedReferenceTakesAMaximumError() {
    EncoderSettings settings = Trip.settings(codec(), "reference=block", 0.001);
    assertThrows(IllegalArgumentException.class, () -> codec().newEncoder(settings));
    assertTrue(new Trip(codec(), "step=1nm", 0.001, WALK).maxError() <= 0.001);
  }

  @Test
  void eachOfTheEightLayoutsIsChosenWhereItIsShortest() {
    List<IntPredicate> largeByStructure =
        List.of(i -> true, i -> i / 30 == 4, i -> i % 30 / 3 == 4, i -> i % 30 == 4);
    for (int code = 0; code < 8; code++) {
      IntPredicate isLarge = largeByStructure.get(code % 4);
      // 200 fits in a byte, and 60000 in two, only without its sign.
      int small = code < 4 ? 100 : 200;
      int large = code < 4 ? 30000 : 60000;
      int[] differences =
          IntStream.range(0, 40 * 30)
              .map(i -> (isLarge.test(i) ? large : small) * (i % 7 < 3 ? -1 : 1))
              .toArray();
      assertEquals(code, Layout.cheapest(differences, 40, 10, 3).code());

      double[] sums = new double[30];
      Tile tile = Trip.tile(F64, 41, 10, i -> i < 30 ? 0 : (sums[i % 30] += differences[i - 30]));
      assertEquals(0, new Trip(codec(), "step=1", 0, tile).maxError(), 0.1);
    }
  }

  @Test
  void widthsChangeAtTheLimitsOfThePapersIntervals() {
    int[][] bytesFor64 = {
      {127, 64},
      {-128, 64},
      {128, 72},
      {-255, 72},
      {256, 128},
      {-32768, 128},
      {32768, 136},
      {65536, 192},
      {1 << 23, 200},
      {1 << 24, 256}
    };
    for (int[] expected : bytesFor64) {
      Layout layout =
          Layout.cheapest(IntStream.range(0, 64).map(i -> expected[0]).toArray(), 8, 8, 1);
      assertEquals(expected[1], layout.signBytes() + layout.numberBytes(), "for " + expected[0]);
    }
  }

  private static void assertErrorOfRoundings(int roundings, Trip trip, int frame) {
    double expected = ROUNDING_RMS * Math.sqrt(roundings);
    assertEquals(expected, trip.rmsError(frame, frame + 1), 0.08 * expected);
  }
}
