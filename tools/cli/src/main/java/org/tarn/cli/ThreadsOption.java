package org.tarn.cli;

import org.tarn.cli.internal.io.UsageException;
import picocli.CommandLine.Option;

/** The option {@code --threads}, as a mixin. */
final class ThreadsOption {
  private static final int MAX_THREADS = 1024;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads do the work. The default is one for each core.")
  private int count = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);

  /** Returns the number of threads. */
  int count() {
    if (count < 1 || count > MAX_THREADS) {
      throw new UsageException("--threads takes 1 to " + MAX_THREADS + ", not " + count);
    }
    return count;
  }
}
