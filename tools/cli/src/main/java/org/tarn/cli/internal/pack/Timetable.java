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
import org.tarn.internal.text.Quantity;

/** Sets the times that --dt and --t0 ask for. */
final class Timetable {
  /** Source properties: the two options as they applied to the source, each with its unit. */
  private static final String INTERVAL = "dt";

  private static final String FIRST_TIME = "t0";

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

  /** Returns what an input's sources record, given its first frame with the new time. */
  Map<String, String> properties(Frame first) {
    Map<String, String> properties = new LinkedHashMap<>();
    if (edits.interval().isPresent()) {
      properties.put(INTERVAL, interval.doubleValue() + " " + unit);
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
    offset = edits.firstTime().isPresent() ? inUnit(edits.firstTime().get()) : continuation(input);
  }

  /** An input that the archive has starts where it did then, and another follows the last frame. */
  private BigDecimal continuation(Location input) throws IOException {
    if (continued == null || continued.frameCount() == 0) {
      return BigDecimal.ZERO;
    }
    for (Metadata.Source source : continued.metadata().sources()) {
      String[] stated = source.properties().getOrDefault(FIRST_TIME, "").split(" ", -1);
      if (source.name().equals(input.fileName())
          && stated[0].matches("-?\\d+\\.\\d+(E-?\\d{1,3})?")) {
        return new BigDecimal(stated[0]);
      }
    }
    double last = Moment.of(continued, continued.frameCount() - 1).time().orElse(Double.NaN);
    if (!Double.isFinite(last)) {
      throw new UsageException(
          "--dt: the archive's last frame has no time to go on from; give --t0");
    }
    return BigDecimal.valueOf(last).add(interval);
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
