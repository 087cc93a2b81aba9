package org.tarn.papers.hrtc;

/**
 * For each series, the slopes of the lines from its segment's start that pass every later sample
 * within a tolerance. A slope is kept as a rise and a run, so that no test divides.
 */
final class Cones {
  private final double tolerance;
  private final double[] lowRise;
  private final double[] lowRun;
  private final double[] highRise;
  private final double[] highRun;

  Cones(int series, double tolerance) {
    this.tolerance = tolerance;
    lowRise = new double[series];
    lowRun = new double[series];
    highRise = new double[series];
    highRun = new double[series];
  }

  /** Starts a cone with the sample one frame after the segment's start. */
  void open(int series, double rise) {
    lowRise[series] = rise - tolerance;
    highRise[series] = rise + tolerance;
    lowRun[series] = 1;
    highRun[series] = 1;
  }

  /** Narrows a cone to pass one more sample, or returns false and leaves it if no line would. */
  boolean narrow(int series, double rise, double run) {
    double below = rise - tolerance;
    double above = rise + tolerance;
    double low = lowRise[series] * run;
    double high = highRise[series] * run;
    if (low > above * lowRun[series] || high < below * highRun[series]) {
      return false;
    }
    if (low < below * lowRun[series]) {
      lowRise[series] = below;
      lowRun[series] = run;
    }
    if (high > above * highRun[series]) {
      highRise[series] = above;
      highRun[series] = run;
    }
    return true;
  }

  /** Returns the rise within a cone that is nearest to the one wanted after a run of frames. */
  double nearest(int series, double rise, double run) {
    if (rise * lowRun[series] < lowRise[series] * run) {
      return lowRise[series] * run / lowRun[series];
    }
    if (rise * highRun[series] > highRise[series] * run) {
      return highRise[series] * run / highRun[series];
    }
    return rise;
  }
}
