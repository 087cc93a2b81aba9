package org.tarn.formats.internal.xyz;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.UnitCell;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.NumberParser;
import org.tarn.formats.internal.text.TextOutput;

/** The keys of a comment that give the cell: {@code Lattice}, {@code Origin} and {@code pbc}. */
final class Lattice {
  static final Set<String> KEYS = Set.of("lattice", "origin", "pbc");

  private Lattice() {}

  /** Free text may say "lattice=fcc" or "lattice=3.61", so a single word is not taken as a cell. */
  static boolean isIn(Comment comment) {
    return comment.words("lattice").size() > 1;
  }

  static @Nullable UnitCell read(Comment comment, String unit, Line line) throws IOException {
    if (!isIn(comment)) {
      return null;
    }
    boolean onlyEdges = comment.words("lattice").size() == 3;
    double[] stated = numbers(comment, "lattice", onlyEdges ? 3 : 9, line);
    double[] vectors =
        onlyEdges ? new double[] {stated[0], 0, 0, 0, stated[1], 0, 0, 0, stated[2]} : stated;
    if (Arrays.equals(vectors, new double[9])) {
      return null;
    }
    UnitCell cell = UnitCell.of(vectors, unit);
    if (comment.words("origin").size() > 1) {
      double[] origin = numbers(comment, "origin", 3, line);
      cell = cell.withOrigin(origin[0], origin[1], origin[2]);
    }
    List<String> flags = comment.words("pbc");
    if (flags.isEmpty()) {
      return cell;
    }
    boolean[] periodic = new boolean[3];
    for (int edge = 0; edge < 3; edge++) {
      String flag = flags.get(edge % flags.size()).toLowerCase(Locale.ROOT);
      if ((flags.size() != 1 && flags.size() != 3) || !flag.matches("t|true|1|f|false|0")) {
        throw line.error("pbc needs three flags, each T or F");
      }
      periodic[edge] = flag.matches("t|true|1");
    }
    return cell.withPeriodic(periodic[0], periodic[1], periodic[2]);
  }

  private static double[] numbers(Comment comment, String key, int count, Line line)
      throws IOException {
    double[] numbers =
        comment.words(key).stream()
            .mapToDouble(word -> NumberParser.parse(word).orElse(Double.NaN))
            .toArray();
    if (numbers.length != count || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
      throw line.error("the " + key + " needs " + count + " numbers");
    }
    return numbers;
  }

  static String keysOf(UnitCell cell) {
    String keys = "Lattice=" + quoted(cell.vectors());
    if (Arrays.stream(cell.origin()).anyMatch(value -> value != 0)) {
      keys += " Origin=" + quoted(cell.origin());
    }
    return keys
        + IntStream.range(0, 3)
            .mapToObj(edge -> cell.isPeriodic(edge) ? "T" : "F")
            .collect(Collectors.joining(" ", " pbc=\"", "\""));
  }

  private static String quoted(double[] numbers) {
    return Arrays.stream(numbers)
        .mapToObj(TextOutput::shortest)
        .collect(Collectors.joining(" ", "\"", "\""));
  }
}
