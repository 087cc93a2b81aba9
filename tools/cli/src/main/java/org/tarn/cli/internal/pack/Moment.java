package org.tarn.cli.internal.pack;

import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.tarn.cli.internal.io.Figures;
import org.tarn.data.Frame;

/** Where a frame lies in its run, by whichever clocks it has. */
record Moment(OptionalLong step, OptionalDouble time, String timeUnit) {
  static Moment of(Frame frame) {
    return new Moment(frame.step(), frame.time(), frame.timeUnit());
  }

  private boolean sharesSteps(Moment other) {
    return step.isPresent() && other.step.isPresent();
  }

  private boolean sharesTimes(Moment other) {
    return time.isPresent() && other.time.isPresent() && timeUnit.equals(other.timeUnit);
  }

  /** Returns whether the two share a clock and none that they share shows this one as later. */
  boolean isNotAfter(Moment other) {
    return (sharesSteps(other) || sharesTimes(other))
        && (!sharesSteps(other) || step.getAsLong() <= other.step.getAsLong())
        && (!sharesTimes(other) || time.getAsDouble() <= other.time.getAsDouble());
  }

  /** Returns whether the two share a clock and all that they share show this one as later. */
  boolean isAfter(Moment other) {
    return (sharesSteps(other) || sharesTimes(other))
        && (!sharesSteps(other) || step.getAsLong() > other.step.getAsLong())
        && (!sharesTimes(other) || time.getAsDouble() > other.time.getAsDouble());
  }

  @Override
  public String toString() {
    return step.isPresent()
        ? "step " + step.getAsLong()
        : "time " + Figures.brief(time.orElse(Double.NaN)) + " " + timeUnit;
  }
}
