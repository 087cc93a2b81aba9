package org.tarn.formats.internal.pdb;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.Printable;
import org.tarn.formats.internal.text.TextOutput;

/** The CRYST1 record: three lengths, three angles and a space group. */
final class Cryst1 {
  /** The column after the angles. */
  static final int SHAPE_END = 54;

  /** What follows the angles where there is no symmetry. */
  static final String NO_SYMMETRY = " P 1           1";

  private static final int[] BOUNDS = {6, 15, 24, 33, 40, 47, SHAPE_END};

  private Cryst1() {}

  /** Returns the cell; null for the placeholders with edges of 0 or 1 Å. */
  static @Nullable UnitCell read(Line line) throws IOException {
    double[] shape = new double[6];
    for (int i = 0; i < 6; i++) {
      boolean noAngles = i >= 3 && line.isTerminated() && line.isBlank(BOUNDS[3], SHAPE_END);
      shape[i] = noAngles ? 90 : line.decimal(BOUNDS[i], BOUNDS[i + 1], "the cell");
    }
    if (shape[0] == shape[1] && shape[1] == shape[2] && (shape[0] == 0 || shape[0] == 1)) {
      return null;
    }
    double[] vectors =
        CellGeometry.fromDegrees(shape[0], shape[1], shape[2], shape[3], shape[4], shape[5])
            .orElseThrow(() -> line.error("no cell has these lengths and angles"));
    return UnitCell.of(vectors, Units.ANGSTROM);
  }

  /** Writes a cell, or the placeholder for none. */
  static void write(@Nullable UnitCell cell, String symmetry, TextOutput out, WriteContext context)
      throws IOException {
    double[] shape = {1, 1, 1, 90, 90, 90};
    if (cell != null) {
      double[] vectors = context.cellVectors(cell, Units.ANGSTROM);
      context.dropOriginAndPeriodicity(cell);
      shape = CellGeometry.toDegrees(vectors);
      Printable.warnOfRoundedCell(Arrays.copyOf(shape, 3), 3, context);
      Printable.warnOfRoundedCell(Arrays.copyOfRange(shape, 3, 6), 2, context);
    }
    out.text("CRYST1");
    for (int i = 0; i < 6; i++) {
      out.fixed(shape[i], BOUNDS[i + 1] - BOUNDS[i], i < 3 ? 3 : 2, "the cell");
    }
    out.text(symmetry).endLine();
  }
}
