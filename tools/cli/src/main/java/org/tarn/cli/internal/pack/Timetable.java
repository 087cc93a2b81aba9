package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.cli.internal.unpack.TimeRange.Time;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.Units;
import org.tarn.util.Quantity;

/** Sets the times that --dt and --t0 ask for. */
final class Timetable {
  /** Source properties: the two options as they applied to the source, each with its unit. */
  private static final String INTERVAL = "dt";

  private static final String FIRST_TIME = "t0";

  /** Tells a source from another of its name: a digest of the frame that got the first time. */
  private static final String FIRST_FRAME = "t0_frame";

  private final Edits edits;
  private final @Nullable TarnReader continued;
  private String unit = "";
  private BigDecimal interval = BigDecimal.ZERO;

  /** With an interval, the time of frame 0; without one, what is added to each time. */
  private BigDecimal offset = BigDecimal.ZERO;

  Timetable(Edits edits, Optional<TarnReader> continued) {
    this.edits = edits;
    this.continued = continued.orElse(null);
  }

  /** Sets the time of the frame with a number, and returns whether it had another. */
  boolean stamp(Frame frame, long number, Location input) throws IOException {
    if (unit.isEmpty()) {
      start(frame, input);
    }
    OptionalDouble own = frame.time();
    String ownUnit = frame.timeUnit();
    if (edits.interval().isPresent()) {
      frame.setTime(interval.multiply(BigDecimal.valueOf(number)).add(offset).doubleValue(), unit);
    } else if (Double.isFinite(own.orElse(Double.NaN))) {
      frame.setTime(BigDecimal.valueOf(own.getAsDouble()).add(offset).doubleValue(), ownUnit);
    }
    return own.isPresent() && !(own.equals(frame.time()) && ownUnit.equals(frame.timeUnit()));
  }

  /** Returns what identifies an input, given its first frame with its own time. */
  static String fingerprint(Frame first) {
    return Long.toHexString(FrameDigest.of(first).high());
  }

  /** Returns what an input's sources record, given its first frame with the new time. */
  Map<String, String> properties(Frame first, String fingerprint) {
    Map<String, String> properties = new LinkedHashMap<>();
    if (edits.interval().isPresent()) {
      properties.put(INTERVAL, interval.doubleValue() + " " + unit);
      properties.put(FIRST_FRAME, fingerprint);
    }
    first.time().ifPresent(time -> properties.put(FIRST_TIME, time + " " + unit));
    return properties;
  }

  private void start(Frame first, Location input) throws IOException {
    boolean hasTime = Double.isFinite(first.time().orElse(Double.NaN));
    if (edits.interval().isEmpty()) {
      if (!hasTime) {
        throw new UsageException("--t0: " + input.name() + " has no times to shift; give --dt too");
      }
      unit = first.timeUnit();
      offset =
          inUnit(edits.firstTime().orElseThrow())
              .subtract(BigDecimal.valueOf(first.time().getAsDouble()));
      return;
    }
    Time typed = edits.interval().get();
    boolean isReduced =
        first
            .get(Channel.POSITIONS)
            .filter(v -> v.channel().unit().equals(Units.REDUCED))
            .isPresent();
    String fallback =
        !typed.unit().isEmpty() ? typed.unit() : isReduced ? Units.REDUCED : Units.PICOSECOND;
    unit =
        Optional.ofNullable(continued)
            .flatMap(TarnReader::timeUnit)
            .orElse(
                hasTime && Units.factor(fallback, first.timeUnit()).isPresent()
                    ? first.timeUnit()
                    : fallback);
    interval = inUnit(typed);
    offset =
        edits.firstTime().isPresent()
            ? inUnit(edits.firstTime().get())
            : continuation(first, input);
  }

  /**
   * An input that the archive has starts where it did then, a restart at the frame that it repeats,
   * and any other after the last frame.
   */
  private BigDecimal continuation(Frame first, Location input) throws IOException {
    if (continued == null || continued.frameCount() == 0) {
      return BigDecimal.ZERO;
    }
    String fingerprint = fingerprint(first);
    for (Metadata.Source source : continued.metadata().sources()) {
      String[] stated = source.properties().getOrDefault(FIRST_TIME, "").split(" ", -1);
      if (source.name().equals(input.fileName())
          && fingerprint.equals(source.properties().get(FIRST_FRAME))
          && stated[0].matches("-?\\d+\\.\\d+(E-?\\d{1,3})?")) {
        return new BigDecimal(stated[0]);
      }
    }
    double last = Moment.of(continued, continued.frameCount() - 1).time().orElse(Double.NaN);
    if (!Double.isFinite(last)) {
      throw new UsageException(
          "--dt: the archive's last frame has no time to go on from; give --t0");
    }
    OptionalDouble restart = timeOfRestart(first, continued);
    return restart.isPresent()
        ? BigDecimal.valueOf(restart.getAsDouble())
        : BigDecimal.valueOf(last).add(interval);
  }

  /**
   * Returns the time that the archive has for a frame's step. As in {@link FrameCounter}, only the
   * last run counts, and an input that starts no later than that run counts anew.
   */
  private static OptionalDouble timeOfRestart(Frame first, TarnReader archive) throws IOException {
    long step = first.step().orElse(Long.MAX_VALUE);
    long ordinal = archive.frameCount() - 1;
    for (Moment later = Moment.of(archive, ordinal); ordinal > 0; ordinal--) {
      long laterStep = later.step().orElse(Long.MIN_VALUE);
      Moment earlier = Moment.of(archive, ordinal - 1);
      if (laterStep < step || earlier.step().orElse(Long.MAX_VALUE) >= laterStep) {
        break;
      }
      if (laterStep == step) {
        return later.time().stream().filter(Double::isFinite).findFirst();
      }
      later = earlier;
    }
    return OptionalDouble.empty();
  }

  /** A bare number is in ps, or in the times' own unit if ps does not convert to that. */
  private BigDecimal inUnit(Time time) {
    OptionalDouble factor =
        Units.factor(time.unit().isEmpty() ? Units.PICOSECOND : time.unit(), unit);
    if (factor.isEmpty() && !time.unit().isEmpty()) {
      throw new UsageException(
          "the unit of the times is "
              + unit
              + ", and "
              + time.unit()
              + " does not convert to it; give a number without a unit");
    }
    return BigDecimal.valueOf(Quantity.tidy(time.value() * factor.orElse(1)));
  }
}
