package org.tarn.cli.internal.unpack;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.data.Frame;
import org.tarn.data.Units;

/** The times {@code FROM:TO}, both included. Either may be left out, and each may have a unit. */
public record TimeRange(Time from, Time to) {
  private static final Pattern TIME =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*([a-z]*)");

  /** The rounding of a float, so that 0.1 finds the time that an XTC file has for 0.1. */
  private static final double SLACK = 0x1p-24;

  /** A time as it was typed. Without a unit it has the archive's. */
  public record Time(double value, String unit) {
    /** Parses a time, or throws an IllegalArgumentException with a sentence for the user. */
    public static Time parse(String text) {
      Matcher parts = TIME.matcher(text.strip());
      if (!parts.matches()) {
        throw new IllegalArgumentException("'" + text + "' is not a time such as 100 or 2.5ns");
      }
      return new Time(Double.parseDouble(parts.group(1)), parts.group(2));
    }

    double in(String archiveUnit) {
      if (unit.isEmpty()) {
        return value;
      }
      return value
          * Units.factor(unit, archiveUnit)
              .orElseThrow(
                  () ->
                      new UsageException(
                          "--time: the archive's time unit is "
                              + archiveUnit
                              + ", and "
                              + unit
                              + " does not convert to it; give numbers without a unit"));
    }
  }

  /** Parses a range, or throws an IllegalArgumentException with a sentence for the user. */
  public static TimeRange parse(String text) {
    String[] ends = text.split(":", -1);
    if (ends.length > 2 || text.isBlank()) {
      throw new IllegalArgumentException("'" + text + "' is not a range FROM:TO");
    }
    return new TimeRange(
        time(ends[0], Double.NEGATIVE_INFINITY),
        time(ends[ends.length - 1], Double.POSITIVE_INFINITY));
  }

  private static Time time(String text, double open) {
    return text.isBlank() ? new Time(open, "") : Time.parse(text);
  }

  double earliest(String unit) {
    double time = from.in(unit);
    return time * (1 - Math.copySign(SLACK, time));
  }

  double latest(String unit) {
    double time = to.in(unit);
    return time * (1 + Math.copySign(SLACK, time));
  }

  boolean contains(Frame frame) {
    double time = frame.time().orElse(Double.NaN);
    return frame.time().isPresent()
        && earliest(frame.timeUnit()) <= time
        && time <= latest(frame.timeUnit());
  }
}
