package org.tarn.standard;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.contract.RoundTrips;

/** The first of the seeds that {@code SeededRoundTrips} in {@code tools/fuzz} goes through. */
class LosslessCodecsTest {
  private static final int SEEDS = 40;
  private static final int RUNS = 256;

  static Stream<String> names() {
    return Codecs.installed().all().stream().filter(codec -> !codec.isLossy()).map(Codec::name);
  }

  @ParameterizedTest
  @MethodSource("names")
  void outliersAtEveryPowerOfTwoComeBack(String name) {
    Codec codec = Codecs.installed().named(name);
    long tiles = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      SplittableRandom choices = new SplittableRandom(seed);
      tiles += assertDoesNotThrow(() -> RoundTrips.check(codec, choices, RUNS), "seed " + seed);
    }
    assertTrue(tiles > SEEDS * RUNS / 2, "only " + tiles + " tiles were held");
  }
}
