package org.tarn.fuzz;

import java.util.SplittableRandom;
import org.tarn.codec.Codec;
import org.tarn.contract.RoundTrips;

/** Runs seeded round trips until each lossless codec has held a number of tiles. */
public final class SeededRoundTrips {
  private static final int RUNS_PER_SEED = 256;

  private SeededRoundTrips() {}

  /** Takes the number of tiles, and optionally a codec's name. Exits 1 if any seed fails. */
  public static void main(String[] arguments) {
    long wanted = Long.parseLong(arguments[0]);
    boolean allPassed = true;
    for (Codec codec : RoundTripTarget.lossless(arguments.length > 1 ? arguments[1] : "")) {
      allPassed &= passes(codec, wanted);
    }
    System.exit(allPassed ? 0 : 1);
  }

  private static boolean passes(Codec codec, long wanted) {
    long tiles = 0;
    int failures = 0;
    int seed = 0;
    for (; tiles < wanted && seed < wanted; seed++) {
      try {
        tiles += RoundTrips.check(codec, new SplittableRandom(seed), RUNS_PER_SEED);
      } catch (AssertionError | RuntimeException e) {
        failures++;
        System.out.println("seed " + seed + ": " + e + " at " + e.getStackTrace()[0]);
      }
    }
    System.out.printf(
        "%s: %d tiles from %d seeds, of which %d failed%n", codec.name(), tiles, seed, failures);
    return failures == 0 && tiles >= wanted;
  }
}
