package org.tarn.cli.internal.pack;

import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;

/**
 * Numbers the frames of all inputs as one run, for --frames and --dt. A part that restarts at a
 * frame of the part before it takes up that frame's number, so that the frames they share stay
 * equal.
 */
final class FrameCounter {
  private @Nullable Moment first;
  private @Nullable Moment last;
  private long firstNumber;
  private long next;
  private long total;

  /** Returns the number of the next frame. */
  long count(Frame frame, boolean startsInput) {
    Moment moment = Moment.of(frame);
    if (startsInput) {
      next -= sharedFrames(moment);
      first = moment;
      firstNumber = next;
    }
    last = moment;
    total = Math.max(total, next + 1);
    return next++;
  }

  /** Returns one more than the highest number so far. */
  long total() {
    return total;
  }

  /** An input that starts no later than the one before it counts anew, and shares nothing. */
  private long sharedFrames(Moment start) {
    if (first == null || last == null || !start.isAfter(first) || !start.isNotAfter(last)) {
      return 0;
    }
    long gaps = next - 1 - firstNumber;
    double place = (clock(start) - clock(first)) / (clock(last) - clock(first)) * gaps;
    return Math.abs(place - Math.rint(place)) < 0.01 ? gaps - Math.round(place) + 1 : 0;
  }

  private static double clock(Moment moment) {
    return moment.step().isPresent()
        ? (double) moment.step().getAsLong()
        : moment.time().orElse(Double.NaN);
  }
}
