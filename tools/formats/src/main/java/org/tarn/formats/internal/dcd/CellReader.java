package org.tarn.formats.internal.dcd;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.formats.CellConvention;
import org.tarn.formats.internal.ArrayInput;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.ExactCell;
import org.tarn.formats.internal.ReadContext;

/** Reads cell records. The first that is not empty settles their meaning for the file. */
final class CellReader {
  private final ReadContext context;
  private final int version;
  private final boolean isFromCp2k;
  private final String unit;
  private CellConvention convention;
  private boolean guessToShow;

  CellReader(ReadContext context, DcdHeader header, String unit) {
    this.context = context;
    version = header.control[DcdHeader.VERSION];
    this.unit = unit;
    convention = header.has(DcdHeader.HAS_CELL) ? context.dcdCell() : CellConvention.AUTO;
    isFromCp2k = header.isFromCp2k();
    guessToShow = convention == CellConvention.AUTO;
  }

  void read(RecordInput records, Frame frame) throws IOException {
    records.begin("the cell", 6L * Double.BYTES);
    long offset = context.in().position();
    double[] numbers = ArrayInput.doubles(context.in(), 6, new double[6]);
    records.end();
    double[] restored = new double[6];
    if (!DcdCell.isEmpty(numbers)) {
      double[] vectors = vectors(numbers, offset);
      if (!CellGeometry.isPlaceholder(vectors)) {
        frame.setCell(UnitCell.of(vectors, unit));
        restored = DcdCell.numbers(vectors, convention);
      }
    }
    ExactCell.DCD.keep(frame, numbers, restored);
  }

  private double[] vectors(double[] numbers, long offset) throws IOException {
    if (convention == CellConvention.AUTO) {
      convention = DcdCell.guess(numbers, version);
      // CP2K writes degrees, but a program that converts its file may keep the title.
      if (isFromCp2k && convention != CellConvention.COSINES) {
        convention = CellConvention.DEGREES;
        guessToShow = false;
      }
    }
    String name = convention.name().toLowerCase(Locale.ROOT);
    context.properties().put(DcdCell.PROPERTY, name);
    if (guessToShow && !DcdCell.isUnambiguous(numbers)) {
      guessToShow = false;
      context.warn(
          "DCD does not say how its cell is stored; the guess is '"
              + name
              + "' (override it with --dcd-cell degrees, cosines or matrix)");
    }
    return DcdCell.vectors(numbers, convention)
        .orElseThrow(
            () ->
                context.errorAtByte(
                    offset, Arrays.toString(numbers) + " is not a cell when read as " + name));
  }
}
