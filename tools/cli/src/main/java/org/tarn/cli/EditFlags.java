package org.tarn.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.cli.internal.pack.Edits;
import org.tarn.cli.internal.unpack.Slice;
import org.tarn.cli.internal.unpack.TimeRange.Time;
import org.tarn.data.Units;
import picocli.CommandLine.Option;

/** The options of pack that choose atoms and frames and that set times, as a mixin. */
final class EditFlags {
  @Option(
      names = "--atoms",
      paramLabel = "LIST",
      description =
          "Keep only these atoms, as in unpack, such as 'not water'. The topology is cut to match.")
  private @Nullable String atoms;

  @Option(
      names = "--frames",
      paramLabel = "START:STOP:STEP",
      description = "Keep only these frames: a zero-based slice as in Python, across all inputs.")
  private @Nullable String frames;

  @Option(
      names = "--dt",
      paramLabel = "TIME",
      description =
          "The time between the inputs' frames, such as 2 (ps) or 500fs. Replaces their times.")
  private @Nullable String interval;

  @Option(
      names = "--t0",
      paramLabel = "TIME",
      description =
          "The time of the first frame: 0 unless given. Without --dt, all times are shifted.")
  private @Nullable String firstTime;

  Edits edits() {
    Optional<Slice> slice =
        UsageException.check("--frames", () -> Optional.ofNullable(frames).map(Slice::parse));
    if (slice.filter(chosen -> chosen.step() < 0).isPresent()) {
      throw new UsageException(
          "--frames: pack keeps the order of the frames; unpack can reverse it");
    }
    Optional<Time> gap = time("--dt", interval);
    if (gap.filter(time -> time.value() <= 0).isPresent()) {
      throw new UsageException("--dt: the time between frames must be above 0");
    }
    return new Edits(Optional.ofNullable(atoms), slice, gap, time("--t0", firstTime));
  }

  private static Optional<Time> time(String option, @Nullable String text) {
    Optional<Time> time =
        UsageException.check(option, () -> Optional.ofNullable(text).map(Time::parse));
    for (Time given : time.stream().toList()) {
      boolean hasUnit =
          given.unit().isEmpty() || Units.factor(given.unit(), Units.PICOSECOND).isPresent();
      if (!hasUnit || !Double.isFinite(given.value())) {
        throw new UsageException(option + ": '" + text + "' is not a time in fs, ps, ns, us or s");
      }
    }
    return time;
  }
}
