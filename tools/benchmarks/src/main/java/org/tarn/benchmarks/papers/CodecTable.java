package org.tarn.benchmarks.papers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.tarn.WriterOptions;

/**
 * Prints the size, error and speeds of codecs on a file, the speeds against the first's packing.
 */
public final class CodecTable {
  private static final int ROUNDS = Integer.getInteger("rounds", 4);

  private CodecTable() {}

  /** Takes a trajectory and one or more codecs with their parameters. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length < 2) {
      System.err.println("usage: CodecTable TRAJECTORY BASELINE-CODEC [CODEC...]");
      System.exit(2);
    }
    Positions positions = Positions.read(Path.of(arguments[0]));
    System.out.printf(
        "%-48s %6s %10s %17s %17s%n", "codec", "share", "max error", "pack MB/s", "decode MB/s");
    double megabytes = positions.rawBytes() / 1e6;
    double baseline = 0;
    for (int i = 1; i < arguments.length; i++) {
      RoundTrip trip =
          RoundTrip.best(positions, WriterOptions.DEFAULT.withCodec(arguments[i]), ROUNDS);
      baseline = i == 1 ? trip.packSeconds() : baseline;
      System.out.printf(
          Locale.ROOT,
          "%-48s %6.4f %10.3g %9.1f (%4.1fx) %9.1f (%4.1fx)%n",
          arguments[i],
          trip.share(),
          trip.maxError(),
          megabytes / trip.packSeconds(),
          baseline / trip.packSeconds(),
          megabytes / trip.decodeSeconds(),
          baseline / trip.decodeSeconds());
    }
  }
}
