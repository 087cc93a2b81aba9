package org.tarn.papers.pcadct;

import static org.tarn.papers.pcadct.WindowModel.AXES;

import java.util.Arrays;
import org.tarn.papers.internal.curve.ErrorBudget;
import org.tarn.papers.internal.curve.StepModel;

/** A window's means and cosine coefficients along principal axes, before they are quantised. */
final class Spectrum {
  /** Rounding slightly towards zero saves more bits than it adds error. */
  private static final double ROUNDING = 0.44;

  /** A coefficient must be this many steps to be worth the zeros that lead up to it. */
  private static final double LAST_KEPT = 0.8;

  /** The search ends once the error is within this share of the target. */
  private static final double CLOSE_ENOUGH = 0.99;

  private static final int MAX_TRIALS = 24;

  private final WindowModel window;
  private final double[] means;
  private final double[] coefficients;

  /** Transforms positions, and gives the window its axes. */
  Spectrum(double[] positions, ForwardTransform transform, WindowModel window) {
    this.window = window;
    means = new double[window.series];
    coefficients = new double[positions.length];
    findMeans(positions);
    int frames = window.frames;
    double[][] path = new double[AXES][frames];
    double[] projected = new double[frames];
    double[] rotation = new double[AXES * AXES];
    PrincipalAxes axes = new PrincipalAxes();
    for (int first = 0; first < window.series; first += AXES) {
      for (int c = 0; c < AXES; c++) {
        centre(positions, first + c, path[c]);
      }
      axes.find(path, window.turns, first);
      WindowModel.rotation(window.turns, first, rotation);
      for (int axis = 0; axis < AXES; axis++) {
        project(path, rotation[axis], rotation[AXES + axis], rotation[2 * AXES + axis], projected);
        transform.apply(projected, coefficients, (first + axis) * frames);
      }
    }
  }

  private void findMeans(double[] positions) {
    for (int from = 0; from < positions.length; from += means.length) {
      for (int s = 0; s < means.length; s++) {
        means[s] += positions[from + s];
      }
    }
    Arrays.setAll(means, s -> means[s] / window.frames);
  }

  private void centre(double[] positions, int series, double[] path) {
    double mean = means[series];
    for (int t = 0; t < path.length; t++) {
      path[t] = positions[t * window.series + series] - mean;
    }
  }

  private static void project(double[][] path, double x, double y, double z, double[] projected) {
    for (int t = 0; t < projected.length; t++) {
      projected[t] = x * path[0][t] + y * path[1][t] + z * path[2][t];
    }
  }

  /**
   * Quantises the window with about the coarsest step that keeps an RMS error. The transforms are
   * orthonormal, so the error is known without undoing them.
   *
   * @param largest the largest magnitude among the positions
   * @return false if no step that a payload can hold is fine enough
   */
  boolean quantiseWithin(double rmse, double largest) {
    double aim = rmse * (1 + CLOSE_ENOUGH) / 2;
    double fine = 0;
    double coarse = Double.POSITIVE_INFINITY;
    double power = 1;
    double step = Math.min(rmse * Math.sqrt(12), StepModel.MAX);
    double error = quantise(step);
    for (int trial = 0;
        trial < MAX_TRIALS && (error > rmse || error < CLOSE_ENOUGH * rmse);
        trial++) {
      fine = error <= rmse ? step : fine;
      coarse = error <= rmse ? coarse : step;
      // The error follows a power of the step closely enough for the secant method.
      double next = step * Math.min(4, StrictMath.pow(aim / error, 1 / power));
      if (!(next > fine && next < coarse)) {
        next = Math.sqrt(fine * coarse);
      }
      if (!(next <= StepModel.MAX)) {
        break;
      }
      double nextError = quantise(next);
      double slope = StrictMath.log(nextError / error) / StrictMath.log(next / step);
      power = slope > 0.1 ? slope : 0.1;
      step = next;
      error = nextError;
    }
    if (error > rmse && fine > 0) {
      error = quantise(fine);
    }
    return error <= rmse
        && ErrorBudget.canCount(largest * Math.sqrt(AXES * window.frames), window.step);
  }

  /** Fills the window's means, budgets and levels, and returns the RMS error. */
  private double quantise(double step) {
    window.step = step;
    double meanStep = window.meanStep();
    double squares = 0;
    for (int s = 0; s < window.series; s++) {
      double mean = means[s] / meanStep;
      window.means[s] = (long) Math.rint(mean);
      double error = mean - (double) window.means[s];
      squares += error * error + quantiseSeries(s, 1 / step);
    }
    return step * Math.sqrt(squares / coefficients.length);
  }

  private double quantiseSeries(int series, double scale) {
    int from = series * window.frames;
    int last = from + window.frames - 1;
    double squares = 0;
    for (; last > from && Math.abs(coefficients[last] * scale) < LAST_KEPT; last--) {
      double dropped = coefficients[last] * scale;
      squares += dropped * dropped;
    }
    window.budgets[series] = last - from;
    for (int i = from + 1; i <= last; i++) {
      double exact = coefficients[i] * scale;
      int level = (int) (exact + Math.copySign(ROUNDING, exact));
      window.levels[i] = level;
      squares += (exact - level) * (exact - level);
    }
    return squares;
  }
}
