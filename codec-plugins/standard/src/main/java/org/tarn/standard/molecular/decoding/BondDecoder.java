package org.tarn.standard.molecular.decoding;

import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.standard.molecular.kernels.PointDecoder;
import org.tarn.standard.molecular.kernels.ScalarBonds;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.kernels.Window;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.Schedule;

/** Turns coded values into bonds by the faster way for each window, and places the atoms. */
final class BondDecoder {
  /** With fewer lanes for each rule, loading them into columns takes longer than it saves. */
  private static final int FEWEST_LANES = 3;

  private final int precision;
  private final PointDecoder points;

  /** For each atom of the tile, its latest sector. */
  private final byte[] sectors;

  private final ScalarBonds scalar;
  private @Nullable ColumnBonds columns;

  BondDecoder(Space space, int precision, PointDecoder points) {
    this.precision = precision;
    this.points = points;
    sectors = new byte[space.atoms];
    scalar = new ScalarBonds(precision, sectors);
  }

  /** Places a window's bonded atoms, given their coded values. */
  void decode(Schedule schedule, Window window, int[] values) throws DamagedPayloadException {
    if (window.lanes < FEWEST_LANES) {
      scalar.decode(schedule, window, values);
    } else {
      if (columns == null) {
        columns = new ColumnBonds(precision, sectors);
      }
      columns.decode(schedule, window, values);
    }
    for (BondRule rule : schedule.listed) {
      points.placeBonded(rule, window);
    }
    window.keepPast(schedule);
  }
}
