package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.tarn.formats.Imported.assertMentions;
import static org.tarn.formats.Imported.dialect;
import static org.tarn.formats.Imported.ofDialect;
import static org.tarn.formats.Imported.ofText;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.internal.text.TextChannels;

/** XYZ as i-PI, CP2K, PQ and the writers of extended XYZ use it. */
class XyzDialectsTest {
  private static final String IPI =
      "1\n# CELL(abcABC): 20 20 20 90 90 90 Step: 5 Bead: 0 %s\nH 1 2 3\n";
  private static final String CP2K =
      "1\n i =       10, time =        5.000, E =     -17.1\nH 1 2 3\n";

  @ParameterizedTest
  @ValueSource(strings = {"", "xyz", "extxyz", "gro", "pdb", "lammpstrj", "trr"})
  void ipiStatesBohrCellAndStep(String export) throws IOException {
    Imported source = ofDialect("ipi-bohr-and-cell-in-comment.xyz");
    Imported read = export.isEmpty() ? source : source.export(export).read();
    UnitCell cell = read.frame(1).cell().orElseThrow();
    assertEquals(0.095, read.in("nm", 0, "positions")[3], 0.0005);
    assertEquals(1.05835, cell.vectors()[8] * Units.factor(cell.unit(), "nm").orElseThrow(), 1e-4);
    assertEquals(List.of(0L, 10L), read.steps());
    assertEquals(1.8, source.values(0, "positions").doubles()[3]);
    assertFalse(source.export("xtc").warnings.toString().contains("misread"));
  }

  @ParameterizedTest
  @CsvSource({
    "positions{angstrom}  cell{angstrom}, positions, angstrom, angstrom",
    "x_centroid{nanometer}, positions, nm, bohr",
    "cell{angstrom}  Traj: positions, positions, bohr, angstrom",
    "forces{atomic_unit}  cell{atomic_unit}, forces, hartree/bohr, bohr",
    "f_centroid{ev/ang}  cell{angstrom}, forces, eV/angstrom, angstrom",
    "velocities{atomic_unit}  cell{atomic_unit}, velocities, bohr/au_t, bohr",
    "momenta{atomic_unit}  cell{atomic_unit}, momenta, unknown, bohr",
    "Traj: kinetic_cv, kinetic_cv, unknown, bohr"
  })
  void ipiNamesWhatItsColumnsAre(String words, String channel, String unit, String cellUnit)
      throws IOException {
    Imported read = ofText(IPI.formatted(words));
    assertEquals(unit, read.values(0, channel).channel().unit());
    assertEquals(channel.equals("positions"), read.frame(0).get("positions").isPresent());
    assertEquals(cellUnit, read.frame(0).cell().orElseThrow().unit());
    Imported again = read.export("xyz").read();
    assertArrayEquals(new double[] {1, 2, 3}, again.in(unit, 0, channel), 1e-9);
  }

  @Test
  void ipiMatricesAndMissingUnits() throws IOException {
    double[] cell = {4, 0, 0, 1, 5, 0, 2, 3, 6};
    assertArrayEquals(
        cell, ofText("1\n# CELL{H}: 4 1 2 0 5 3 0 0 6 cell{angstrom}\nH 0 0 0\n").cell(0));
    Imported bare = ofText("1\n# CELL(GENH): 4 0 0 1 5 0 2 3 6\nH 0 0 0\n");
    assertArrayEquals(cell, bare.cell(0));
    assertMentions(bare.warnings(), "states no known unit for positions");
    assertThrows(FormatException.class, () -> ofText("1\n# CELL(abcABC): 4 5\nH 0 0 0\n"));
  }

  @Test
  void theUserOverrulesIpi() throws IOException {
    Imported read =
        Imported.of(
            dialect("ipi-bohr-and-cell-in-comment.xyz"), ImportOptions.DEFAULT.withUnits("metal"));
    assertEquals(1.8, read.in("angstrom", 0, "positions")[3]);
    assertEquals("angstrom", read.frame(0).cell().orElseThrow().unit());
    assertMentions(read.warnings(), "the file has positions in bohr");
  }

  @Test
  void anArchiveThatTookIpiForPlainXyzGivesItsTextBack() throws IOException {
    String comment = "# CELL(abcABC): 20 20 20 90 90 90 Step: 5 Bead: 0 positions{atomic_unit}";
    Frame stored =
        ofText("1\nplain\nH 1 2 3\n").frame(0).put(TextChannels.COMMENT, new String[] {comment});
    assertEquals("1\n" + comment + "\nH 1 2 3\n", Exported.of("xyz", stored).text());
    assertMentions(
        Imported.stored("xyz", Map.of(), stored).export("xtc").warnings,
        "positions in bohr are taken for");
  }

  @Test
  void cp2kStatesStepAndFemtoseconds() throws IOException {
    Imported read = ofText(CP2K);
    assertEquals(List.of(10L), read.steps());
    assertEquals(List.of(5.0), read.times());
    assertEquals("fs", read.frame(0).timeUnit());
    assertEquals(List.of(0.005), read.export("gro").read().times());
    assertEquals(List.of(3L), ofText("1\n i =        3, E =     -17.1\nH 1 2 3\n").steps());
  }

  @Test
  void velocitiesAndForcesAreNotPositions() throws IOException {
    byte[] cp2k = CP2K.getBytes(StandardCharsets.UTF_8);
    Imported velocities = Imported.of(cp2k, "water-vel-1.xyz", ImportOptions.DEFAULT);
    assertEquals(2187.69, velocities.in("nm/ps", 0, "velocities")[0], 0.01);
    assertMentions(velocities.warnings(), "by the file's name");
    assertEquals(
        51.422,
        Imported.of(cp2k, "water-frc-1.xyz", ImportOptions.DEFAULT)
            .in("eV/angstrom", 0, "forces")[0],
        0.001);
    Imported pq = ofText("1 9 9 9 90 90 90\n# Total force = 1.0e-03 kcal/mol/Angstrom\nH 1 2 3\n");
    assertEquals("kcal/mol/angstrom", pq.values(0, "forces").channel().unit());
  }

  @Test
  void columnsKeepTheSourcesNames() throws IOException {
    assertMentions(
        ofDialect("extxyz-vel-column.xyz").export("xyz").text(),
        "Properties=species:S:1:pos:R:3:vel:R:3:forces:R:3");
    String others = "Properties=species:S:1:positions:R:3:force:R:3:velocities:R:3";
    assertMentions(ofText("1\n" + others + "\nH 1 2 3 4 5 6 7 8 9\n").export("xyz").text(), others);
  }

  @Test
  void threeNumbersAreTheEdges() throws IOException {
    assertArrayEquals(
        new double[] {5, 0, 0, 0, 6, 0, 0, 0, 7},
        ofDialect("extxyz-three-number-lattice.extxyz").cell(0));
  }

  @Test
  void rowsAreMatchedById() throws IOException {
    String head = "2\nProperties=species:S:1:pos:R:3:id:I:1\n";
    Imported read =
        ofText(head + "O 1 1 1 7\nH 2 2 2 5000000000\n" + head + "H 4 4 4 5000000000\nO 3 3 3 7\n");
    assertArrayEquals(new double[] {3, 3, 3, 4, 4, 4}, read.values(1, "positions").doubles());
    assertArrayEquals(new String[] {"O", "H"}, read.values(1, "species").strings());
    assertArrayEquals(
        new long[] {7, 5_000_000_000L}, read.export("lammpstrj").read().values(1, "id").longs());
    assertMentions(read.export("pdb").warnings, "atom ids past");
    Imported repeated = ofText(head + "O 2 2 2 1\nH 1 1 1 1\n");
    assertEquals(2, repeated.values(0, "positions").doubles()[0]);
    assertMentions(repeated.warnings(), "ids are repeated");
  }
}
