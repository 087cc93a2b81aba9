package org.tarn.formats.internal.amber;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.TopologyFile;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.text.Fields;
import org.tarn.formats.internal.text.Line;

/** A line of three lengths, with or without three angles. Angles left out are the topology's. */
final class BoxLine {
  private final ReadContext context;
  private final Line line;
  private final Fields fields;
  private final int width;
  private final int decimals;
  private final Optional<UnitCell> topologyCell;
  private double @Nullable [] impliedAngles;

  BoxLine(ReadContext context, Line line, int width, int decimals) {
    this.context = context;
    this.line = line;
    this.width = width;
    this.decimals = decimals;
    fields = new Fields(line);
    topologyCell = context.options().topology().flatMap(TopologyFile::cell);
  }

  /** Returns whether the topology has a cell, so that a box is likely. */
  boolean isExpected() {
    return topologyCell.isPresent();
  }

  /** Returns how many numbers the current line has, or 0 if it has other text. */
  int count() {
    int length = line.trimmedLength();
    if (isFixed()) {
      return length / width;
    }
    int count = fields.split();
    for (int i = 0; i < count; i++) {
      if (!fields.isDecimal(i)) {
        return 0;
      }
    }
    return count;
  }

  /** Amber's fields may touch; MDTraj and VMD put blanks between them. */
  private boolean isFixed() {
    int length = line.trimmedLength();
    for (int end = width; end <= length; end += width) {
      if (line.at(end - decimals - 1) != '.' && line.at(end - 1) != '*') {
        return false;
      }
    }
    return length % width == 0;
  }

  /** Returns the three or six numbers of the current line. */
  double[] numbers() throws IOException {
    int count = count();
    boolean cutShort = !line.isTerminated() && line.at(Math.max(0, lastPoint())) != '.';
    if ((count != 3 && count != 6) || cutShort) {
      throw line.unexpected(0, line.length(), "a box of 3 or 6 numbers");
    }
    boolean fixed = isFixed();
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] =
          fixed ? line.decimal(i * width, (i + 1) * width, "the box") : fields.finite(i, "the box");
    }
    return numbers;
  }

  private int lastPoint() {
    return line.trimmedLength() - decimals - 1;
  }

  /** Returns the cell of some {@link #numbers}; null if its edges are zero. */
  @Nullable UnitCell cell(double[] box) throws IOException {
    if (box[0] == 0 && box[1] == 0 && box[2] == 0) {
      return null;
    }
    double[] angles = box.length == 6 ? Arrays.copyOfRange(box, 3, 6) : impliedAngles();
    return CellGeometry.fromDegrees(box[0], box[1], box[2], angles[0], angles[1], angles[2])
        .map(vectors -> UnitCell.of(vectors, Units.ANGSTROM))
        .orElseThrow(
            () -> context.errorAtLine(line.number(), "no cell has these lengths and angles"));
  }

  private double[] impliedAngles() {
    if (impliedAngles != null) {
      return impliedAngles;
    }
    double[] right = {90, 90, 90};
    double[] angles =
        topologyCell
            .map(cell -> Arrays.copyOfRange(CellGeometry.toDegrees(cell.vectors()), 3, 6))
            .orElse(right);
    if (topologyCell.isEmpty()) {
      context.warn("the box has no angles and no topology gives them; right angles are assumed");
    } else if (!Arrays.equals(angles, right)) {
      context.warn(
          String.format(
              Locale.ROOT,
              "the box has no angles; the topology's are used: %.2f, %.2f and %.2f degrees",
              angles[0],
              angles[1],
              angles[2]));
    }
    impliedAngles = angles;
    return angles;
  }
}
