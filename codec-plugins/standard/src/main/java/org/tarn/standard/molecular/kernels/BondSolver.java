package org.tarn.standard.molecular.kernels;

import org.tarn.standard.molecular.model.Schedule;

/** Turns the coded values of one tile into bonds, window after window. */
public interface BondSolver {
  /** Fills a window's bonds, given the coded values of its frames. */
  void solve(Schedule schedule, Window window, int[] values);
}
