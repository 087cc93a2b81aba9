package org.tarn.formats.internal.amber;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tarn.formats.Topologies;
import org.tarn.formats.TopologyFile;

/** Writes Amber's text files as its Fortran formats do. */
final class AmberText {
  private AmberText() {}

  static String lines(String format, int perLine, List<?> values) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < values.size(); i++) {
      text.append(i > 0 && i % perLine == 0 ? "\n" : "");
      text.append(String.format(Locale.ROOT, format, values.get(i)));
    }
    return text + "\n";
  }

  /** Numbers that fill eight columns, so that fields touch. */
  static List<Double> vectors(int atoms, int frame) {
    return IntStream.range(0, 3 * atoms).mapToObj(i -> -100.125 - i - 0.5 * frame).toList();
  }

  static double[] array(List<Double> values) {
    return values.stream().mapToDouble(value -> value).toArray();
  }

  static String section(String flag, List<?> values) {
    Object first = values.isEmpty() ? (Object) 0 : values.get(0);
    String body =
        first instanceof String
            ? "20a4)\n" + lines("%-4s", 20, values)
            : first instanceof Double
                ? "5E16.8)\n" + lines("%16.8E", 5, values)
                : "10I8)\n" + lines("%8d", 10, values);
    return "%FLAG " + flag + "\n%COMMENT a remark\n%FORMAT(" + body;
  }

  static String pointers(int atoms, int residues, int hydrogenBonds, int otherBonds, int box) {
    Integer[] values = Collections.nCopies(31, 0).toArray(Integer[]::new);
    values[0] = atoms;
    values[2] = hydrogenBonds;
    values[11] = residues;
    values[12] = otherBonds;
    values[27] = box;
    return "%VERSION  VERSION_STAMP = V0001.000\n"
        + section("TITLE", List.of("test"))
        + section("POINTERS", List.of(values));
  }

  /** Returns one residue of argon, in a box with this angle or, for 0, in none. */
  static TopologyFile argon(int atoms, double angle) throws IOException {
    return read(
        pointers(atoms, 1, 0, 0, angle == 0 ? 0 : 2)
            + section("ATOM_NAME", Collections.nCopies(atoms, "AR"))
            + section("CHARGE", Collections.nCopies(atoms, 0.0))
            + section("MASS", Collections.nCopies(atoms, 39.9))
            + section("RESIDUE_LABEL", List.of("GAS"))
            + section("RESIDUE_POINTER", List.of(1))
            + section("BONDS_INC_HYDROGEN", List.of())
            + section("BONDS_WITHOUT_HYDROGEN", List.of())
            + section("AMBER_ATOM_TYPE", Collections.nCopies(atoms, "Ar"))
            + (angle == 0 ? "" : section("BOX_DIMENSIONS", List.of(angle, 9.0, 9.0, 9.0))));
  }

  static TopologyFile read(String text) throws IOException {
    return Topologies.readFile(new ByteArrayInputStream(text.getBytes(UTF_8)), "in");
  }
}
