package org.tarn.cli.internal.unpack;

import java.util.OptionalLong;

/**
 * A slice as in Python, {@code START:STOP:STEP}, or one index. Negative numbers count from the end.
 */
public record Slice(OptionalLong start, OptionalLong stop, long step) {
  /** Beyond any archive, and small enough that sums cannot overflow. */
  private static final long LIMIT = 1L << 61;

  /** The ordinals {@code first}, {@code first + step} and so on. */
  record Run(long first, long count, long step) {
    long last() {
      return first + (count - 1) * step;
    }

    /** Returns those of these ordinals that lie from {@code low} up to {@code high}. */
    Run within(long low, long high) {
      long near = step > 0 ? low : high - 1;
      long far = step > 0 ? high - 1 : low;
      long from = Math.max(0, -Math.floorDiv(first - near, step));
      long to = Math.min(count, Math.floorDiv(far - first, step) + 1);
      return new Run(first + from * step, Math.max(0, to - from), step);
    }
  }

  /** Parses a slice, or throws an IllegalArgumentException with a sentence for the user. */
  public static Slice parse(String text) {
    String[] parts = text.split(":", -1);
    try {
      OptionalLong start = number(parts[0]);
      if (parts.length == 1 && start.isPresent()) {
        long next = start.getAsLong() + 1;
        return new Slice(start, next == 0 ? OptionalLong.empty() : OptionalLong.of(next), 1);
      }
      long step = parts.length == 3 ? number(parts[2]).orElse(1) : 1;
      if ((parts.length == 2 || parts.length == 3) && step != 0) {
        return new Slice(start, number(parts[1]), step);
      }
    } catch (NumberFormatException e) {
      throw malformed(text);
    }
    throw malformed(text);
  }

  private static IllegalArgumentException malformed(String text) {
    return new IllegalArgumentException(
        "'" + text + "' is not an index or a slice START:STOP:STEP with a step other than 0");
  }

  private static OptionalLong number(String text) {
    return text.isBlank()
        ? OptionalLong.empty()
        : OptionalLong.of(Math.max(-LIMIT, Math.min(LIMIT, Long.parseLong(text.strip()))));
  }

  /** Returns whether the slice can be applied without knowing the number of frames. */
  public boolean isForward() {
    return step > 0 && start.orElse(0) >= 0 && stop.orElse(0) >= 0;
  }

  /** Returns whether a forward slice holds an ordinal. */
  public boolean contains(long ordinal) {
    return of(LIMIT).within(ordinal, ordinal + 1).count() == 1;
  }

  /** Returns whether frames after the first {@code count} would change nothing. */
  public boolean endsWithin(long count) {
    return isForward() && stop.orElse(LIMIT) <= count;
  }

  /** Returns the forward slice that this one, with a positive step, is of so many frames. */
  public Slice forwardOf(long frameCount) {
    Run run = of(frameCount);
    return new Slice(
        OptionalLong.of(run.first()),
        OptionalLong.of(run.count() == 0 ? run.first() : run.last() + 1),
        step);
  }

  /** Returns the ordinals that the slice takes from so many frames. */
  Run of(long frameCount) {
    long low = step > 0 ? 0 : -1;
    long high = step > 0 ? frameCount : frameCount - 1;
    long first = start.isEmpty() ? (step > 0 ? low : high) : clamp(start, frameCount, low, high);
    long end = stop.isEmpty() ? (step > 0 ? high : low) : clamp(stop, frameCount, low, high);
    return new Run(first, Math.max(0, -Math.floorDiv(first - end, step)), step);
  }

  private static long clamp(OptionalLong given, long frameCount, long low, long high) {
    long index = given.getAsLong();
    return Math.max(low, Math.min(high, index < 0 ? index + frameCount : index));
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    return text(start) + ":" + text(stop) + (step == 1 ? "" : ":" + step);
  }

  private static String text(OptionalLong index) {
    return index.isPresent() ? Long.toString(index.getAsLong()) : "";
  }
}
