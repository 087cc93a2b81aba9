package org.tarn.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.function.LongSupplier;

/** The best time of several rounds, of which the first ones warm the compiler up. */
final class Timing {
  private static final long ROUNDS_NANOS = Long.getLong("milliseconds", 1000) * 1_000_000;
  private static final int MIN_ROUNDS = 3;

  interface Work {
    void run() throws IOException;
  }

  private Timing() {}

  /** Counts CPU time for one thread, and wall time for more. */
  static double bestSeconds(int threads, Work work) throws IOException {
    LongSupplier clock =
        threads == 1
            ? ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime
            : System::nanoTime;
    long best = Long.MAX_VALUE;
    long end = clock.getAsLong() + ROUNDS_NANOS;
    for (int round = 0; round < MIN_ROUNDS || clock.getAsLong() < end; round++) {
      long start = clock.getAsLong();
      work.run();
      best = Math.min(best, clock.getAsLong() - start);
    }
    return best / 1e9;
  }
}
