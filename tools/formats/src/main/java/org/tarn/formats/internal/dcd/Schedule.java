package org.tarn.formats.internal.dcd;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.tarn.formats.internal.WriteContext;

/**
 * All that DCD knows of steps and times: frame n is at step {@code start + n * interval}, and its
 * time is that step times the step size.
 *
 * @param stepSize in the unit of the stamps' times; 0 if there are none
 */
record Schedule(int start, int interval, double stepSize) {
  /** Times that were floats, or are computed from one, agree to this fraction. */
  private static final double TOLERANCE = 1e-6;

  private static final int MAX_INTERVAL = 100_000;

  /** The step and time of a frame. */
  record Stamp(OptionalLong step, OptionalDouble time) {}

  /**
   * Returns the schedule through two frames. Where steps and times disagree, it keeps the times.
   */
  static Schedule through(Stamp first, Stamp second) {
    long start = first.step().orElse(0);
    long interval = second.step().orElse(start) - start;
    boolean hasSteps = start == (int) start && interval > 0 && interval == (int) interval;
    Schedule bySteps =
        hasSteps ? new Schedule((int) start, (int) interval, 0) : new Schedule(0, 1, 0);
    double time = first.time().orElse(Double.NaN);
    double nextTime = second.time().orElse(Double.NaN);
    if (!(nextTime > time && Double.isFinite(nextTime - time))) {
      return bySteps;
    }
    if (hasSteps) {
      double size = nextTime / (start + interval);
      if (size > 0 && Double.isFinite(size) && isClose(start * size, time)) {
        return new Schedule((int) start, (int) interval, size);
      }
    }
    return byTimes(time, nextTime - time);
  }

  /** Cuts the gap between frames into steps until the first time is a whole number of them. */
  private static Schedule byTimes(double time, double gap) {
    Schedule best = new Schedule(0, 1, gap);
    for (int interval = 1; interval <= MAX_INTERVAL; interval *= 10) {
      double start = Math.rint(time / gap * interval);
      if (Math.abs(start) > Integer.MAX_VALUE) {
        break;
      }
      best = new Schedule((int) start, interval, gap / interval);
      if (isClose(start * best.stepSize, time)) {
        break;
      }
    }
    return best;
  }

  /** Returns the schedule of a file with one frame, with the source's spacing where that fits. */
  static Schedule at(Stamp only, int usualInterval, double usualStepSize) {
    long step = only.step().orElse(0);
    int start = step == (int) step ? (int) step : 0;
    int interval = Math.max(1, usualInterval);
    double time = only.time().orElse(Double.NaN);
    if (!Double.isFinite(time)) {
      return new Schedule(start, interval, 0);
    }
    if (time == 0) {
      return new Schedule(0, interval, usualStepSize > 0 ? usualStepSize : 1);
    }
    return start != 0 && time / start > 0
        ? new Schedule(start, interval, time / start)
        : new Schedule(time > 0 ? 1 : -1, 1, Math.abs(time));
  }

  long step(long ordinal) {
    return start + ordinal * interval;
  }

  /** Warns if a frame will be read back with another step or time. */
  void check(Stamp stamp, long ordinal, WriteContext context) {
    long step = step(ordinal);
    if (stamp.step().orElse(step) != step) {
      context.cannotCarry(
          "these steps: they must be evenly spaced, start below 2^31 and be proportional to the"
              + " times; the file counts from "
              + start
              + " by "
              + interval);
    }
    if (stamp.time().isPresent()
        && !(stepSize > 0 && isClose(step * stepSize, stamp.time().getAsDouble()))) {
      context.cannotCarry("times that do not rise evenly; the file has the first two's spacing");
    }
  }

  private static boolean isClose(double a, double b) {
    return Math.abs(a - b) <= TOLERANCE * Math.abs(b);
  }
}
