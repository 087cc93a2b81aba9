package org.tarn.formats.internal.netcdf;

import java.util.Arrays;
import java.util.Optional;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.ExactCell;
import org.tarn.formats.internal.WriteContext;

/** A cell as a, b, c, alpha, beta, gamma. An edge that is not periodic has the length 0. */
final class AmberCell {
  private AmberCell() {}

  static boolean isEmpty(double[] shape) {
    return shape[0] == 0 && shape[1] == 0 && shape[2] == 0;
  }

  /** Returns the edge vectors, or nothing if no cell has this shape. */
  static Optional<double[]> vectors(double[] shape) {
    // The angles at a missing edge mean nothing, and may be written as 0.
    double alpha = shape[1] == 0 || shape[2] == 0 ? 90 : shape[3];
    double beta = shape[0] == 0 || shape[2] == 0 ? 90 : shape[4];
    double gamma = shape[0] == 0 || shape[1] == 0 ? 90 : shape[5];
    return CellGeometry.fromDegrees(shape[0], shape[1], shape[2], alpha, beta, gamma);
  }

  /** Returns the shape to write for a frame, in ångströms. */
  static double[] shape(Frame frame, WriteContext context) {
    UnitCell cell = frame.cell().orElse(null);
    if (cell == null) {
      return new double[] {0, 0, 0, 90, 90, 90};
    }
    double[] vectors = context.cellVectors(cell, Units.ANGSTROM);
    double[] shape =
        ExactCell.NETCDF
            .of(frame)
            .filter(exact -> Arrays.equals(vectors(exact).orElse(null), vectors))
            .orElseGet(() -> CellGeometry.toDegrees(vectors));
    for (int edge = 0; edge < 3; edge++) {
      if (!cell.isPeriodic(edge) && shape[edge] != 0) {
        context.cannotCarry("which edges of the cell are periodic");
      }
    }
    return shape;
  }
}
