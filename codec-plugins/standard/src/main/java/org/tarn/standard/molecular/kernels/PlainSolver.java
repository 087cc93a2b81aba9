package org.tarn.standard.molecular.kernels;

import org.jspecify.annotations.Nullable;
import org.tarn.standard.molecular.model.Schedule;

/** Turns coded values into bonds by the faster way for each window. */
final class PlainSolver implements BondSolver {
  /** With fewer lanes for each rule, loading them into columns takes longer than it saves. */
  private static final int FEWEST_LANES = 3;

  private final int precision;

  /** For each atom of the tile, its latest sector. */
  private final byte[] sectors;

  private final ScalarBonds scalar;
  private @Nullable ColumnBonds columns;

  PlainSolver(int atoms, int precision) {
    this.precision = precision;
    sectors = new byte[atoms];
    scalar = new ScalarBonds(precision, sectors);
  }

  @Override
  public void solve(Schedule schedule, Window window, int[] values) {
    if (window.lanes < FEWEST_LANES) {
      scalar.decode(schedule, window, values);
    } else {
      if (columns == null) {
        columns = new ColumnBonds(precision, sectors);
      }
      columns.decode(schedule, window, values);
    }
  }
}
