package org.tarn.cli;

import org.jspecify.annotations.Nullable;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.cli.internal.pack.Overlap;
import picocli.CommandLine.Option;

/** The options of {@code pack} that say how inputs are joined, as a mixin. */
final class JoinFlags {
  enum Side {
    EARLIER,
    LATER
  }

  @Option(
      names = "--append",
      description = "Continue OUT. Frames that it has already are skipped, so this also resumes.")
  boolean append;

  @Option(
      names = "--sort",
      description =
          "Order the inputs by their first time or step, else by the numbers in their names.")
  boolean sort;

  @Option(
      names = "--drop-overlap",
      paramLabel = "earlier|later",
      description = "Where a restart goes back in time, drop the frames of this input. Lossy.")
  private @Nullable Side dropped;

  @Option(names = "--keep-overlap", description = "Keep even frames that an earlier input gave.")
  private boolean keepOverlap;

  Overlap overlap() {
    if (dropped == null) {
      return keepOverlap ? Overlap.KEEP_ALL : Overlap.DROP_REPEATS;
    }
    if (keepOverlap) {
      throw new UsageException("give --keep-overlap or --drop-overlap, not both");
    }
    if (append && dropped == Side.EARLIER) {
      throw new UsageException(
          "--append removes no frame, so it takes only --drop-overlap later; to drop the earlier"
              + " frames, give the archive as the first input, and as the output with --force");
    }
    return dropped == Side.EARLIER ? Overlap.DROP_EARLIER : Overlap.DROP_LATER;
  }
}
