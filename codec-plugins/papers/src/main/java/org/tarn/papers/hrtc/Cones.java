package org.tarn.papers.hrtc;

/**
 * For each series, the slopes of the lines from its segment's start that pass every later sample
 * within a tolerance. A slope is kept as a rise and a run, so that no test divides. Which limit
 * moves cannot be predicted, so limits are written conditionally, without a branch.
 */
final class Cones {
  private static final int LOW_RISE = 0;
  private static final int LOW_RUN = 1;
  private static final int HIGH_RISE = 2;
  private static final int HIGH_RUN = 3;
  private static final int FIELDS = 4;

  private final double tolerance;

  /** The first cone belongs to no series: it takes the writes that must change nothing. */
  private final double[] limits;

  Cones(int series, double tolerance) {
    this.tolerance = tolerance;
    limits = new double[FIELDS * (series + 1)];
  }

  /** Starts a cone with the sample one frame after the segment's start. */
  void open(int series, double rise) {
    int at = FIELDS * (series + 1);
    limits[at + LOW_RISE] = rise - tolerance;
    limits[at + LOW_RUN] = 1;
    limits[at + HIGH_RISE] = rise + tolerance;
    limits[at + HIGH_RUN] = 1;
  }

  /** Narrows a cone to pass one more sample and returns 0, or returns 1 if no line would pass. */
  int narrow(int series, double rise, double run) {
    int at = FIELDS * (series + 1);
    double below = rise - tolerance;
    double above = rise + tolerance;
    double low = limits[at + LOW_RISE] * run;
    double lowRun = limits[at + LOW_RUN];
    double high = limits[at + HIGH_RISE] * run;
    double highRun = limits[at + HIGH_RUN];
    int empty = less(above * lowRun, low) | less(high, below * highRun);
    int lowAt = at & ~empty & less(low, below * lowRun);
    int highAt = at & ~empty & less(above * highRun, high);
    limits[lowAt + LOW_RISE] = below;
    limits[lowAt + LOW_RUN] = run;
    limits[highAt + HIGH_RISE] = above;
    limits[highAt + HIGH_RUN] = run;
    return -empty;
  }

  /** Returns all ones if a is less than b, and else 0. */
  private static int less(double a, double b) {
    return (int) (Double.doubleToRawLongBits(a - b) >> 63);
  }

  /** Returns the rise within a cone that is nearest to the one wanted after a run of frames. */
  double nearest(int series, double rise, double run) {
    int at = FIELDS * (series + 1);
    double low = limits[at + LOW_RISE] * run / limits[at + LOW_RUN];
    double high = limits[at + HIGH_RISE] * run / limits[at + HIGH_RUN];
    return Math.max(low, Math.min(high, rise));
  }
}
