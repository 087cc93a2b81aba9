package org.tarn.cli.internal.compare;

/** The maximum and the root mean square of errors. */
public final class ErrorTally {
  private double max;
  private double squares;
  private long count;

  /**
   * Returns the errors of values. The same NaN or infinity on both sides is no error, and on one
   * side it is an infinite error.
   */
  public static double[] differences(double[] original, double[] other) {
    double[] errors = new double[original.length];
    for (int i = 0; i < errors.length; i++) {
      errors[i] = other[i] - original[i];
      if (Double.isNaN(errors[i])) {
        errors[i] = Double.compare(original[i], other[i]) == 0 ? 0 : Double.POSITIVE_INFINITY;
      }
    }
    return errors;
  }

  /** Counts errors, and returns their own tally. */
  public ErrorTally add(double[] errors) {
    ErrorTally part = new ErrorTally();
    for (double error : errors) {
      part.max = Math.max(part.max, Math.abs(error));
      part.squares += error * error;
    }
    part.count = errors.length;
    max = Math.max(max, part.max);
    squares += part.squares;
    count += part.count;
    return part;
  }

  public double max() {
    return max;
  }

  public double rms() {
    return count == 0 ? 0 : Math.sqrt(squares / (double) count);
  }

  /** Returns the root mean square length of errors that are vectors of three components. */
  double rmsd() {
    return Math.sqrt(3) * rms();
  }
}
