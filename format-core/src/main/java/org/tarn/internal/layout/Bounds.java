package org.tarn.internal.layout;

import org.tarn.io.CorruptException;

/** The least and greatest step and time of some frames. Where they have none, min exceeds max. */
public record Bounds(long minStep, long maxStep, double minTime, double maxTime) {
  public static final Bounds NONE =
      new Bounds(
          Long.MAX_VALUE, Long.MIN_VALUE, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  private static final int STEPS = 1;
  private static final int TIMES = 2;

  /** Turns -0 into 0, so that equal bounds are equal records. */
  public Bounds {
    minTime += 0.0;
    maxTime += 0.0;
  }

  static Bounds of(FrameHeader frame) {
    double time = frame.time().orElse(Double.NaN);
    return new Bounds(
        frame.step().orElse(NONE.minStep),
        frame.step().orElse(NONE.maxStep),
        Double.isNaN(time) ? NONE.minTime : time,
        Double.isNaN(time) ? NONE.maxTime : time);
  }

  public Bounds union(Bounds other) {
    return new Bounds(
        Math.min(minStep, other.minStep),
        Math.max(maxStep, other.maxStep),
        Math.min(minTime, other.minTime),
        Math.max(maxTime, other.maxTime));
  }

  public boolean hasSteps() {
    return minStep <= maxStep;
  }

  public boolean hasTimes() {
    return minTime <= maxTime;
  }

  void write(FieldWriter out) {
    out.u8((hasSteps() ? STEPS : 0) | (hasTimes() ? TIMES : 0));
    if (hasSteps()) {
      out.svarint(minStep).svarint(maxStep);
    }
    if (hasTimes()) {
      out.f64(minTime).f64(maxTime);
    }
  }

  static Bounds read(FieldReader in) throws CorruptException {
    int flags = in.u8("entry flags", STEPS | TIMES);
    boolean steps = (flags & STEPS) != 0;
    boolean times = (flags & TIMES) != 0;
    Bounds bounds =
        new Bounds(
            steps ? in.svarint() : NONE.minStep,
            steps ? in.svarint() : NONE.maxStep,
            times ? in.f64() : NONE.minTime,
            times ? in.f64() : NONE.maxTime);
    in.require(bounds.hasSteps() == steps && bounds.hasTimes() == times, "has reversed bounds");
    return bounds;
  }
}
