package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.formats.Imported.assertMentions;
import static org.tarn.formats.Imported.ofDialect;
import static org.tarn.formats.Imported.ofText;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;

/** Formats that need a along x get the cell and the atoms turned together. */
class TurnedCellTest {
  private static final double[] ATOMS = {1, 2, 3, 4, 2.5, 1, 0.5, 5, 2, 3, 3, 6};

  private static double dot(double[] a, int i, double[] b, int j) {
    return a[3 * i] * b[3 * j] + a[3 * i + 1] * b[3 * j + 1] + a[3 * i + 2] * b[3 * j + 2];
  }

  private static double volume(double[] v) {
    return v[0] * (v[4] * v[8] - v[5] * v[7])
        - v[1] * (v[3] * v[8] - v[5] * v[6])
        + v[2] * (v[3] * v[7] - v[4] * v[6]);
  }

  private static double[] cellInAngstrom(Imported read) {
    UnitCell cell = read.frame(0).cell().orElseThrow();
    double factor = Units.factor(cell.unit(), "angstrom").orElseThrow();
    return Arrays.stream(cell.vectors()).map(value -> value * factor).toArray();
  }

  private static Frame frame(double... cell) {
    return new Frame(4)
        .setCell(UnitCell.of(cell, "angstrom"))
        .put(Channel.perAtom("positions", ElementType.F64, 3, "angstrom"), ATOMS)
        .put(Channel.perAtom("velocities", ElementType.F64, 3, "angstrom/ps"), ATOMS)
        .put(Channel.perAtom("forces", ElementType.F64, 3, "eV/angstrom"), ATOMS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gro", "xtc", "trr", "dcd", "pdb", "nc", "ncrst", "lammpstrj"})
  void theFirstPairOfAPrimitiveCellKeepsItsDistance(String format) throws IOException {
    Imported source = ofDialect("fcc-primitive-cell.extxyz");
    Imported read = Exported.of(format, source.frame(0)).read();
    double[] x = read.in("angstrom", 0, "positions");
    double[] cell = cellInAngstrom(read);
    double nearest = Double.MAX_VALUE;
    for (int image = 0; image < 125; image++) {
      double[] gap = new double[3];
      for (int i = 0; i < 3; i++) {
        gap[i] =
            x[3 + i]
                - x[i]
                + (image % 5 - 2) * cell[i]
                + (image / 5 % 5 - 2) * cell[3 + i]
                + (image / 25 - 2) * cell[6 + i];
      }
      nearest = Math.min(nearest, Math.sqrt(dot(gap, 0, gap, 0)));
    }
    assertEquals(2.526, nearest, format.equals("gro") ? 0.01 : 0.001);
    assertArrayEquals(new double[3], new double[] {cell[1], cell[2], cell[5]});
  }

  @ParameterizedTest
  @ValueSource(strings = {"trr", "nc", "lammpstrj"})
  void anyCellKeepsItsLatticeAndMoleculesKeepTheirHand(String format) throws IOException {
    Random random = new Random(15);
    for (int trial = 0; trial < 40; trial++) {
      double[] cell = random.doubles(9, -20, 20).toArray();
      Exported written = Exported.of(format, frame(cell));
      Imported read = written.read();
      double[] turned = cellInAngstrom(read);
      assertTrue(turned[0] > 0 && turned[4] > 0 && turned[8] > 0);
      assertEquals(volume(cell) < 0, written.warnings.toString().contains("left-handed"));
      for (double[] vectors :
          List.of(
              read.in("angstrom", 0, "positions"),
              read.in("angstrom/ps", 0, "velocities"),
              read.in("eV/angstrom", 0, "forces"))) {
        assertEquals(volume(ATOMS), volume(vectors), 1e-8);
        for (int edge = 0; edge < 3; edge++) {
          double sign = edge == 2 ? Math.signum(volume(cell)) : 1;
          for (int atom = 0; atom < 4; atom++) {
            assertEquals(
                sign * dot(cell, edge, ATOMS, atom), dot(turned, edge, vectors, atom), 1e-7);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 4 0 -4 3 1 0 0 0",
        "0 0 0 0 0 0 3 0 4",
        "0 0 0 3 4 0 0 1 7",
        "0 5 0 0 0 0 1 1 7",
        "-5 0 0 0 -6 0 0 0 7"
      })
  void slabsAndWiresAreTurnedToo(String lattice) throws IOException {
    double[] cell =
        Arrays.stream(lattice.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    Imported read = Exported.of("nc", frame(cell)).read();
    double[] x = read.in("angstrom", 0, "positions");
    assertEquals(volume(ATOMS), volume(x), 1e-9);
    for (int i = 0; i < 12; i++) {
      assertEquals(dot(cell, i % 3, ATOMS, i / 3), dot(read.cell(0), i % 3, x, i / 3), 1e-9);
    }
  }

  @Test
  void tensorsTurnAndOtherVectorsAreNamed() throws IOException {
    Frame frame =
        frame(0, 5, 0, 0, 0, 6, 7, 0, 0)
            .put(
                Channel.perFrame("virial", ElementType.F64, 9, "kJ/mol"),
                new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9})
            .put(Channel.perAtom("spin", ElementType.F64, 3, "1"), ATOMS);
    assertArrayEquals(
        new double[] {5, 6, 4, 8, 9, 7, 2, 3, 1},
        Exported.of("trr", frame).read().values(0, "virial").doubles(),
        1e-12);
    assertMentions(Exported.of("nc", frame).warnings, "the channel spin is not turned");
    assertArrayEquals(new double[] {1, 2, 3}, Arrays.copyOf(ATOMS, 3));
  }

  @Test
  void aCharmmMatrixStaysInDcdAndIsTurnedElsewhere() throws IOException {
    double[] matrix = {30, 2, 3, 2, 35, -4, 3, -4, 40};
    Imported source = Imported.stored("dcd", Map.of("cell", "matrix"), frame(matrix));
    assertArrayEquals(matrix, source.export("dcd").read().cell(0));
    Imported read = source.export("pdb").read();
    for (int edge = 0; edge < 3; edge++) {
      assertEquals(
          dot(matrix, edge, ATOMS, 1),
          dot(read.cell(0), edge, read.in("angstrom", 0, "positions"), 1),
          0.05);
    }
  }

  @Test
  void aFileThatHadSuchACellComesBackAsItWas() throws IOException {
    String gro =
        """
        title
            1
            1UNK      X    1   0.100   0.200   0.300
           0.00000   0.00000   0.00000   1.00000   0.00000   0.00000   2.00000   3.00000   0.00000
        """;
    Exported written = ofText(gro).export("gro");
    assertArrayEquals(ofText(gro).cell(0), written.read().cell(0));
    assertMentions(written.warnings, "as in the source");
  }

  @Test
  void warnsOfATiltThatGromacsRejects() throws IOException {
    assertMentions(Exported.of("gro", frame(10, 0, 0, 8, 10, 0, 0, 0, 10)).warnings, "too skewed");
  }
}
