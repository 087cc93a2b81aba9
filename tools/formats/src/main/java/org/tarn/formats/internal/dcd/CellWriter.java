package org.tarn.formats.internal.dcd;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.CellConvention;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.ExactCell;
import org.tarn.formats.internal.WriteContext;

/** Makes cell records in the convention of the DCD source, or else with cosines. */
final class CellWriter {
  final CellConvention convention;
  private final WriteContext context;

  CellWriter(WriteContext context, Frame first) {
    this.context = context;
    convention = conventionFor(context, first.cell().orElse(null));
  }

  static CellConvention conventionFor(WriteContext context, @Nullable UnitCell first) {
    String source = context.sourceProperties().getOrDefault(DcdCell.PROPERTY, "");
    if (source.equals("matrix")
        && context.hasOnlyOwnSources()
        && (first == null || DcdCell.isSymmetric(first.vectors()))) {
      return CellConvention.MATRIX;
    }
    return source.equals("degrees") ? CellConvention.DEGREES : CellConvention.COSINES;
  }

  double[] numbers(Frame frame) throws FormatException {
    UnitCell cell = frame.cell().orElse(null);
    double[] exact = ExactCell.DCD.of(frame).orElse(null);
    if (cell == null) {
      return exact == null ? new double[6] : exact.clone();
    }
    context.dropOriginAndPeriodicity(cell);
    double[] vectors = context.cellVectors(cell, Units.ANGSTROM);
    if (exact != null && Arrays.equals(DcdCell.vectors(exact, convention).orElse(null), vectors)) {
      return exact.clone();
    }
    if (convention == CellConvention.MATRIX && !DcdCell.isSymmetric(vectors)) {
      throw context.refusal("the cell is not a symmetric matrix, as those before it are");
    }
    if (CellGeometry.isPlaceholder(vectors)) {
      context.cannotCarry("a cell of 1 x 1 x 1 angstrom, which is read as no cell");
    }
    return DcdCell.numbers(vectors, convention);
  }
}
