package org.tarn.formats.internal.amber;

import java.io.IOException;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.text.Column;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;

/** Reads vectors that run on from line to line in Fortran's fixed fields, which may touch. */
final class NumberLines {
  private final ReadContext context;
  private final LineReader lines;
  private final Line line;
  private final int width;
  private final int perLine;
  private final int pointColumn;
  private final String advice;

  /**
   * Takes the layout {@code perLine F width.decimals}.
   *
   * @param advice ends the message for a line with the wrong number of fields
   */
  NumberLines(
      ReadContext context, LineReader lines, int perLine, int width, int decimals, String advice) {
    this.context = context;
    this.lines = lines;
    this.perLine = perLine;
    this.width = width;
    this.advice = advice;
    line = lines.line();
    pointColumn = width - decimals - 1;
  }

  /** Returns how many fields the first line of so many atoms has. */
  int firstLineFields(int atoms) {
    return Math.min(perLine, 3 * atoms);
  }

  /** Reads three numbers for each atom, starting with the next line. */
  void read(Column column, int atoms) throws IOException {
    read(column, atoms, 0, 3 * atoms);
  }

  /** Reads the lines with the numbers from {@code from}, which starts a line, up to {@code to}. */
  void read(Column column, int atoms, int from, int to) throws IOException {
    String name = column.channel().name();
    for (int index = from; index < to; ) {
      lines.require(name);
      int count = Math.min(perLine, to - index);
      if (line.trimmedLength() != count * width) {
        throw line.error(
            ("expected " + count + " numbers of " + width + " columns for the " + name + " of ")
                + (atoms + " atoms, found " + line.trimmedLength() + " columns" + advice));
      }
      for (int start = 0; start < count * width; start += width, index++) {
        if (line.at(start + pointColumn) == '.') {
          column.read(line, start, start + width, index / 3, index % 3);
        } else {
          column.set(line, index / 3, index % 3, withoutPoint(start, name));
        }
      }
    }
  }

  /** A field whose point is elsewhere has slipped, and would give another number. */
  private double withoutPoint(int start, String name) throws IOException {
    if (line.word(start, start + width).equals("*".repeat(width))) {
      context.warn("the file has stars where " + name + " overflowed; they are read as NaN");
      return Double.NaN;
    }
    double value = line.decimal(start, start + width, name);
    if (Double.isFinite(value)) {
      throw line.unexpected(
          start, start + width, "a number with " + (width - pointColumn - 1) + " decimals");
    }
    return value;
  }
}
