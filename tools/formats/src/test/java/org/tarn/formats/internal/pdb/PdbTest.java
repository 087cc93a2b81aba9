package org.tarn.formats.internal.pdb;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.data.Topology.Bond;
import org.tarn.data.Topology.Group;
import org.tarn.data.UnitCell;
import org.tarn.formats.internal.text.Parsed;

class PdbTest {
  private static String atom(String serial, String residue, double x) {
    return String.format(
        Locale.ROOT, "ATOM  %5s  OW  SOL  %4s    %8.3f   0.000   0.000\n", serial, residue, x);
  }

  private static String cell(double edge) {
    return String.format(Locale.ROOT, "CRYST1%9.3f%1$9.3f%1$9.3f  90.00  90.00  90.00\n", edge);
  }

  @ParameterizedTest
  @CsvSource({"186a0,186a1,2710,2711", "A0000,A0001,A000,A001", "0,1,0,1"})
  void numbersGoOnPastTheirColumns(String second, String third, String residue2, String residue3)
      throws IOException {
    Parsed parsed =
        Parsed.of(
            atom("99999", "9999", 1)
                + atom(second, residue2, 2)
                + atom(third, residue3, 3)
                + "END\n");
    assertArrayEquals(new double[] {1, 0, 0, 2, 0, 0, 3, 0, 0}, parsed.numbers(0, "positions"));
    assertArrayEquals(new long[] {99_999, 100_000, 100_001}, parsed.values(0, "id").longs());
    Group group = parsed.topology().orElseThrow().groups().get(0);
    assertEquals(new Group(group.molecule(), 3, 9999, 1), group);
    assertTrue(parsed.export("pdb").text().contains("ATOM  A0001  OW  SOL     1 "));
  }

  @Test
  void starsAndRepeatedSerialsDoNotMergeAtoms() throws IOException {
    Parsed parsed = Parsed.of(atom("1", "1", 1) + atom("1", "2", 2) + atom("*****", "3", 3));
    assertArrayEquals(new double[] {1, 0, 0, 2, 0, 0, 3, 0, 0}, parsed.numbers(0, "positions"));
    parsed.assertWarns("no END record");
  }

  @Test
  void framesMayEndWithEndAloneAndHaveACellEach() throws IOException {
    String one = atom("1", "1", 1) + "END\n";
    Parsed parsed = Parsed.of(cell(10) + one + cell(11) + one + one + cell(1) + one);
    Optional<UnitCell> eleven = Optional.of(UnitCell.orthorhombic(11, 11, 11, "angstrom"));
    List<Optional<UnitCell>> cells =
        List.of(
            Optional.of(UnitCell.orthorhombic(10, 10, 10, "angstrom")),
            eleven,
            eleven,
            Optional.empty());
    assertEquals(cells, parsed.frames().stream().map(frame -> frame.cell()).toList());
    assertEquals(parsed.frame(3).cell(), Parsed.of(parsed.export("pdb").text()).frame(3).cell());
    assertTrue(Parsed.of(one + one + atom("1", "1", 1)).cut());
  }

  @Test
  void aModelEndsWhereTheNextBegins() throws IOException {
    Parsed parsed = Parsed.of("MODEL 1\n" + atom("1", "1", 1) + "MODEL 2\n" + atom("1", "1", 2));
    assertEquals(2, parsed.numbers(1, "positions")[0]);
    Parsed.assertRefused("MODEL 1\n" + atom("1", "1", 1), "ENDMDL should follow line 2");
  }

  @Test
  void everyFieldComesBack() throws IOException {
    String text =
        """
        HEADER    HYDROLASE
        TITLE     A SMALL CASE
        CRYST1   71.150   72.250   72.670  70.00  80.00 100.00 C 1 2 1       4
        SCALE1      0.014055  0.000000  0.002633        0.00000
        MODEL        7
        ATOM     11  N  AALA L  -1B      7.862  52.248  51.540  0.60 42.96      PROT N1+
        ANISOU   11  N  AALA L  -1B     640   1000   1160    345   -225   -118  PROT N1+
        ATOM     12 HD11 LEU L   2    -100.503-253.4931051.124  1.00142.84      PROT H
        TER      13      LEU L   2
        HETATM   14 CA    CA A 300      10.014  53.363  51.253  1.00  0.00          CA2+
        HETATM   15  OH2 TIP3W   1       0.000   1.000   2.000
        REMARK after the atoms
        CONECT   11   12
        CONECT   12   11
        ENDMDL
        END
        """;
    Parsed parsed = Parsed.of(text);
    assertArrayEquals(new double[] {0.6, 1, 1, Double.NaN}, parsed.numbers(0, "occupancy"));
    assertArrayEquals(new double[] {42.96, 142.84, 0, Double.NaN}, parsed.numbers(0, "b_factor"));
    assertEquals(-253.493, parsed.numbers(0, "positions")[4]);
    Parsed.Written written = parsed.export("pdb");
    assertEquals(text, written.text().replaceAll(" +\n", "\n"));
    assertEquals(List.of(), written.warnings());
  }

  @Test
  void bondsAfterTheLastModelReachTheTopology() throws IOException {
    String model = "MODEL\n" + atom("5", "1", 1) + atom("A0000", "2", 2) + "ENDMDL\n";
    Parsed parsed = Parsed.of(model + model + "CONECT    5A0000\nCONECT    5   77\nEND\n");
    assertEquals(
        List.of(new Bond(0, 1)), parsed.topology().get().groups().get(0).molecule().bonds());
    parsed.assertWarns("missing or repeated serial");
  }

  @Test
  void aModelWithOtherAtomsKeepsTheirNames() throws IOException {
    String second = atom("1", "1", 1).replace(" OW  SOL", " N   GLY") + atom("2", "2", 2);
    Parsed parsed = Parsed.of(atom("1", "1", 1) + "END\n" + second + "CONECT    1    2\nEND\n");
    assertEquals(List.of("N", "OW"), parsed.words(1, "atom_name"));
    assertEquals(List.of("GLY", "SOL"), parsed.words(1, "residue_name"));
    String text = parsed.export("pdb").text();
    assertTrue(text.contains("  N   GLY") && text.contains("CONECT    1    2\nENDMDL"), text);
  }

  @Test
  void chainsFromAnotherFormatEndWithTer() throws IOException {
    String residue = "%5dGLY      N    1   0.000   0.000   0.000\n";
    String gro =
        "t\n4\n" + String.format(Locale.ROOT, residue.repeat(4), 1, 2, 1, 2) + "1.23456 2 2\n";
    Parsed.Written written = Parsed.of(gro).export("pdb");
    assertArrayEquals(
        new int[] {0, 1, 0, 1}, Parsed.of(written.text()).values(0, "chain_end").ints());
    written.assertWarns("more than 3 decimals of the cell");
  }

  @Test
  void aDamagedRecordNameDoesNotDropAnAtom() {
    String atom = atom("1", "1", 1);
    Parsed.assertRefused(atom + atom.replace("ATOM", "ATXM") + atom, "line 2: expected a PDB rec");
    Parsed.assertRefused(atom + atom.substring(17) + atom, "line 2: expected a PDB record");
    Parsed.assertRefused("REMARK nothing\nEND\n", "no ATOM or HETATM record");
  }
}
