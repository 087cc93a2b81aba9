package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.tarn.TarnReader;
import org.tarn.cli.internal.io.Figures;
import org.tarn.data.Frame;
import org.tarn.data.FrameRange;
import org.tarn.data.Selection;

/** Where a frame lies in its run, by whichever clocks it has. A time of NaN is none. */
record Moment(OptionalLong step, OptionalDouble time, String timeUnit) {
  static Moment of(Frame frame) {
    boolean hasTime = !Double.isNaN(frame.time().orElse(Double.NaN));
    return new Moment(
        frame.step(), hasTime ? frame.time() : OptionalDouble.empty(), frame.timeUnit());
  }

  static Moment of(TarnReader archive, long ordinal) throws IOException {
    Frame frame = new Frame();
    archive.read(ordinal, Selection.ALL.withChannels(), frame);
    return of(frame);
  }

  boolean hasClock() {
    return step.isPresent() || time.isPresent();
  }

  private boolean sharesSteps(Moment other) {
    return step.isPresent() && other.step.isPresent();
  }

  private boolean sharesTimes(Moment other) {
    return time.isPresent() && other.time.isPresent() && timeUnit.equals(other.timeUnit);
  }

  boolean sharesClock(Moment other) {
    return sharesSteps(other) || sharesTimes(other);
  }

  /** Orders by time, and where that is equal or missing by step. */
  int compareTo(Moment other) {
    if (sharesTimes(other) && time.getAsDouble() != other.time.getAsDouble()) {
      return Double.compare(time.getAsDouble(), other.time.getAsDouble());
    }
    return sharesSteps(other) ? Long.compare(step.getAsLong(), other.step.getAsLong()) : 0;
  }

  /** Returns whether the two share a clock, by which this one does not come later. */
  boolean failsToFollow(Moment other) {
    return sharesClock(other) && compareTo(other) <= 0;
  }

  /** Returns whether the two share a clock and none that they share shows this one as later. */
  boolean isNotAfter(Moment other) {
    return sharesClock(other)
        && (!sharesSteps(other) || step.getAsLong() <= other.step.getAsLong())
        && (!sharesTimes(other) || time.getAsDouble() <= other.time.getAsDouble());
  }

  /** Returns whether the two share a clock and all that they share show this one as later. */
  boolean isAfter(Moment other) {
    return sharesClock(other)
        && (!sharesSteps(other) || step.getAsLong() > other.step.getAsLong())
        && (!sharesTimes(other) || time.getAsDouble() > other.time.getAsDouble());
  }

  /** Returns the frames of an archive among which one at this moment would be. */
  List<FrameRange> setsOf(TarnReader archive) throws IOException {
    if (step.isPresent()) {
      return archive.frameSetsBetweenSteps(step.getAsLong(), step.getAsLong());
    }
    if (time.isPresent()) {
      return archive.frameSetsBetween(time.getAsDouble(), time.getAsDouble());
    }
    return List.of(new FrameRange(0, archive.frameCount()));
  }

  @Override
  public String toString() {
    String clock = Figures.brief(time.orElse(Double.NaN)) + " " + timeUnit;
    return step.isEmpty()
        ? clock
        : "step " + step.getAsLong() + (time.isPresent() ? " (" + clock + ")" : "");
  }
}
