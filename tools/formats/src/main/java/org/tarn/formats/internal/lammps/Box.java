package org.tarn.formats.internal.lammps;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.tarn.data.UnitCell;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.text.Fields;
import org.tarn.formats.internal.text.LineReader;
import org.tarn.formats.internal.text.TextOutput;

/**
 * The item BOX BOUNDS. For a tilted cell it gives the box round the cell and the three tilts; in
 * its general form, the edges and the origin.
 *
 * @param cell the cell
 * @param flags the kind of boundary along each edge, such as {@code pp} or {@code fs}
 * @param isTriclinic whether the tilts are stated, though they may all be 0
 */
record Box(UnitCell cell, List<String> flags, boolean isTriclinic) {
  private static final String TILT_NAMES = "xy xz yz ";

  /** Where the tilts xy, xz and yz lie among the cell's nine numbers. */
  private static final List<Integer> TILTS = List.of(3, 6, 7);

  /** Returns the box whose flags say only what the cell does. */
  static Box of(UnitCell cell) {
    return new Box(
        cell,
        IntStream.range(0, 3).mapToObj(edge -> cell.isPeriodic(edge) ? "pp" : "ff").toList(),
        isTilted(cell));
  }

  /** Returns the box of a cell and of the {@link #note} that was made of it. */
  static Box of(UnitCell cell, String note) {
    List<String> flags = flagsIn(List.of(note.split(" ", -1)));
    return new Box(
        cell,
        flags.isEmpty() ? of(cell).flags() : flags,
        isTilted(cell) || note.startsWith(TILT_NAMES));
  }

  static boolean isTilted(UnitCell cell) {
    double[] vectors = cell.vectors();
    return IntStream.range(0, 9).anyMatch(i -> i % 4 != 0 && vectors[i] != 0);
  }

  /** Returns what the item says beyond the cell, or the empty text. */
  String note() {
    Box plain = of(cell);
    return equals(plain)
        ? ""
        : (isTriclinic == plain.isTriclinic() ? "" : TILT_NAMES) + String.join(" ", flags);
  }

  /** Returns the flags among some words; none unless there are three. */
  private static List<String> flagsIn(List<String> words) {
    List<String> flags = words.stream().filter(word -> word.matches("[pfsm]{2}")).toList();
    return flags.size() == 3 ? flags : List.of();
  }

  /** Reads the three lines after an item with these words. */
  static Box read(List<String> words, LineReader lines, String unit) throws IOException {
    boolean general = words.contains("abc");
    boolean tilted = words.contains("xy");
    Fields fields = new Fields(lines.line());
    double[][] rows = new double[3][general ? 4 : tilted ? 3 : 2];
    for (double[] row : rows) {
      lines.require("the box");
      fields.split(row.length, "the box");
      for (int i = 0; i < row.length; i++) {
        row[i] = fields.finite(i, "the box");
      }
    }
    double[] vectors = new double[9];
    double[] origin = new double[3];
    for (int axis = 0; tilted && !general && axis < 3; axis++) {
      vectors[TILTS.get(axis)] = rows[axis][2];
    }
    for (int axis = 0; axis < 3; axis++) {
      if (general) {
        System.arraycopy(rows[axis], 0, vectors, 3 * axis, 3);
        origin[axis] = rows[axis][3];
      } else {
        origin[axis] = rows[axis][0] - overhang(vectors, axis, -1);
        vectors[4 * axis] = rows[axis][1] - overhang(vectors, axis, 1) - origin[axis];
      }
    }
    UnitCell cell = UnitCell.of(vectors, unit).withOrigin(origin[0], origin[1], origin[2]);
    List<String> flags = flagsIn(words);
    if (flags.isEmpty()) {
      return new Box(cell, of(cell).flags(), tilted || general);
    }
    return new Box(
        cell.withPeriodic(
            flags.get(0).equals("pp"), flags.get(1).equals("pp"), flags.get(2).equals("pp")),
        flags,
        tilted || general);
  }

  /** Returns how far the tilts push the cell out along an axis, on the side of a sign. */
  private static double overhang(double[] vectors, int axis, int sign) {
    double sum = 0;
    for (int edge = axis + 1; edge < 3; edge++) {
      double tilt = vectors[3 * edge + axis];
      sum += tilt * sign > 0 ? tilt : 0;
    }
    return sum;
  }

  void write(TextOutput out, boolean tilted) throws IOException {
    double[] vectors = cell.vectors();
    double[] origin = cell.origin();
    boolean general = !CellGeometry.hasStandardOrientation(vectors);

    out.text("ITEM: BOX BOUNDS ").text(general ? "abc origin " : tilted ? TILT_NAMES : "");
    out.text(String.join(" ", flags)).endLine();
    for (int axis = 0; axis < 3; axis++) {
      double low = origin[axis] + overhang(vectors, axis, -1);
      double high = origin[axis] + vectors[4 * axis] + overhang(vectors, axis, 1);
      if (general) {
        writeRow(
            out, vectors[3 * axis], vectors[3 * axis + 1], vectors[3 * axis + 2], origin[axis]);
      } else if (tilted) {
        writeRow(out, low, high, vectors[TILTS.get(axis)]);
      } else {
        writeRow(out, low, high);
      }
    }
  }

  private static void writeRow(TextOutput out, double... numbers) throws IOException {
    for (int i = 0; i < numbers.length; i++) {
      out.text(i == 0 ? "" : " ").text(TextOutput.shortest(numbers[i]));
    }
    out.endLine();
  }
}
