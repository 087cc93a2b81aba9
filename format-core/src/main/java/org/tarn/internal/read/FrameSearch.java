package org.tarn.internal.read;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.tarn.internal.layout.Bounds;
import org.tarn.internal.layout.FrameHeader;

/** Finds frames by step or time, neither of which has to rise from frame to frame. */
public final class FrameSearch {
  private final FrameIndex index;
  private OptionalLong found = OptionalLong.empty();
  private double distance = Double.POSITIVE_INFINITY;

  private FrameSearch(FrameIndex index) {
    this.index = index;
  }

  public static OptionalLong firstWithStep(FrameIndex index, long step) throws IOException {
    return new FrameSearch(index).findStep(step);
  }

  public static OptionalLong nearestToTime(FrameIndex index, double time) throws IOException {
    return new FrameSearch(index).findTime(time);
  }

  private OptionalLong findStep(long step) throws IOException {
    index.visit(
        bounds -> bounds.minStep() <= step && step <= bounds.maxStep(),
        place -> {
          List<FrameHeader> frames = index.read(place).columns().frames();
          for (int i = 0; i < frames.size() && found.isEmpty(); i++) {
            if (frames.get(i).step().equals(OptionalLong.of(step))) {
              found = OptionalLong.of(place.firstFrame() + i);
            }
          }
          return found.isEmpty();
        });
    return found;
  }

  private OptionalLong findTime(double time) throws IOException {
    // Each bound is some frame's time, so the bounds alone rule out all but a few sets.
    index.visit(
        bounds -> {
          if (bounds.hasTimes()) {
            distance = Math.min(distance, between(bounds.minTime(), time));
            distance = Math.min(distance, between(bounds.maxTime(), time));
          }
          return bounds.minTime() < time && time < bounds.maxTime();
        },
        place -> distance > 0);
    index.visit(
        bounds -> bounds.hasTimes() && gap(bounds, time) <= distance,
        place -> {
          List<FrameHeader> frames = index.read(place).columns().frames();
          for (int i = 0; i < frames.size(); i++) {
            double away = between(frames.get(i).time().orElse(Double.NaN), time);
            if (away < distance || (away == distance && found.isEmpty())) {
              found = OptionalLong.of(place.firstFrame() + i);
              distance = away;
            }
          }
          return found.isEmpty() || distance > 0;
        });
    return found;
  }

  private static double gap(Bounds bounds, double time) {
    return between(Math.max(bounds.minTime(), Math.min(time, bounds.maxTime())), time);
  }

  private static double between(double first, double second) {
    return first == second ? 0 : Math.abs(first - second);
  }
}
