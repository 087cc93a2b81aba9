package org.tarn.formats.internal.topology;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.data.AtomRanges;
import org.tarn.data.Topology;
import org.tarn.data.Topology.Atom;
import org.tarn.data.Topology.Bond;
import org.tarn.data.Topology.Group;
import org.tarn.formats.FormatException;
import org.tarn.formats.Topologies;
import org.tarn.formats.internal.topology.AtomTable.Place;

class TopologiesTest {
  private static final String PSF =
      """
      PSF EXT

               1 !NTITLE
      * 9 !NATOM in a title

               7 !NATOM
               1 LIG      1        AAA      C1       CG2O6     1.42000       12.0110           0
               2 LIG      2A       BBB      O1       OG2D2    -0.114E+01     15.9994           0
               3 WT1      5        TIP3     OH2      OT       -0.834         15.9994           0
               4 WT1      5        TIP3     H1       HT        0.417          1.0080           0
               5 WT1      6        TIP3     OH2      OT       -0.834         15.9994           0
               6 WT1      6        TIP3     H1       HT        0.417          1.0080           0
               7          7        SOD      SOD      22        1.0           22.9898           0

               3 !NBOND: bonds
               2         1         3         4
               5         6
      """;

  @TempDir Path folder;

  private Topology read(String text) throws IOException {
    return Topologies.read(Files.writeString(folder.resolve("system.txt"), text));
  }

  /** Two equal peptides of four atoms, waters of two, and an ion. */
  private Topology solvated(int waters) throws IOException {
    StringBuilder text = new StringBuilder("t\n" + (9 + 2 * waters) + "\n");
    String[] peptide = {"ALA       N", "ALA      CA", "GLY       N", "GLY     OXT"};
    for (int i = 0; i < 9 + 2 * waters; i++) {
      String names = i < 8 ? peptide[i % 4] : i % 2 == 0 ? "SOL      OW" : "SOL      HW";
      text.append(String.format(Locale.ROOT, "%5d", (i / 2 + 1) % 100_000))
          .append(i == 8 + 2 * waters ? "NA      NA" : names.replaceFirst("  ", " "))
          .append("    1   0.000   0.000   0.000\n");
    }
    return read(text + "1 1 1\n");
  }

  private static List<String> summary(Topology topology) {
    return topology.groups().stream()
        .map(g -> g.molecule().name() + " x" + g.copies() + " from " + g.firstResidue())
        .toList();
  }

  @Test
  void likeMoleculesAreOneGroupEvenWhereTheirNumbersWrap() throws IOException {
    assertEquals(
        List.of("Protein x2 from 1", "SOL x100500 from 5", "NA x1 from 100505"),
        summary(solvated(100_500)));
  }

  @Test
  void psfGivesTypesMassesChargesAndBonds() throws IOException {
    Topology topology = read(PSF);
    assertEquals(
        List.of("Molecule_LIG x1 from 1", "TIP3 x2 from 5", "SOD x1 from 7"), summary(topology));
    AtomTable atoms = AtomTable.of(topology);
    assertEquals(new Place("", "LIG", "BBB", 2, "A"), atoms.place(1));
    assertEquals(
        new Atom("O1", "", "OG2D2", OptionalDouble.of(15.9994), OptionalDouble.of(-1.14)),
        atoms.atom(1));
    assertEquals(new Place("", "", "SOD", 7, ""), atoms.place(6));
    assertEquals(List.of(new Bond(0, 1), new Bond(2, 3), new Bond(4, 5)), atoms.bonds());
  }

  @Test
  void brokenTopologiesAreRefused() {
    assertUnreadable(PSF.replace("5         6\n", "5         8\n"), "a bond names atom 8");
    assertUnreadable(PSF.substring(0, PSF.indexOf("0.417")), "cut off");
    assertUnreadable(PSF.replace("3 !NBOND", "4 !NBOND"), "cut off");
    assertUnreadable("1\n\nH 0 0 0\n", "must be a PDB, GRO, PSF or prmtop file");
    assertUnreadable("", "empty");
  }

  private void assertUnreadable(String text, String part) {
    String message = assertThrows(FormatException.class, () -> read(text)).getMessage();
    assertTrue(message.contains("system.txt") && message.contains(part), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "protein | 0-7",
        "Water | 8-17",
        "not water | 0-7,18",
        "GLY, na | 2-3,6-7,18",
        "resname ALA | 0-1,4-5",
        "not protein,10-11 | 8-9,12-18",
        "3,5-6 | 3,5-6"
      })
  void expressions(String expression, String atoms) throws IOException {
    assertEquals(atoms, Topologies.select(expression, solvated(5)).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "backbone|0,2,4-5",
        "not backbone|1,3,6-10",
        "CB|3",
        "h, ow|1,7,9",
        "name CA|2,6",
        "CA|6",
        "resname CA|6",
        "NAME o,backbone|0,2,4-5,10"
      })
  void selectsByAtomName(String expression, String atoms) {
    AtomTable table = new AtomTable();
    long number = 0;
    for (String residue : List.of("ALA N H CA CB C O", "CA CA", "SOL OW HW", "SOL OW", "LIG O")) {
      List<String> words = List.of(residue.split(" ", -1));
      Place place = new Place("", "", words.get(0), ++number, "");
      words.subList(1, words.size()).forEach(name -> table.add(place, name, ""));
    }
    assertEquals(atoms, Topologies.select(expression, table.toTopology()).toString());
  }

  @Test
  void expressionsThatSelectNothingAreRefused() throws IOException {
    assertEquals("1-2", Topologies.select("1-2", null).toString());
    assertUnresolved("protein", null, "needs a topology");
    assertUnresolved("protien", solvated(1), "did you mean protein?");
    assertUnresolved("LYS", solvated(1), "choose from protein, backbone, water, ALA, GLY, NA, SOL");
    assertUnresolved("name CX", solvated(1), "no atom is named 'CX'");
    assertUnresolved("water", solvated(0), "no atom matches 'water'");
    assertUnresolved("not 0-99", solvated(1), "leaves no atoms");
    assertUnresolved("5-2", null, "not an atom index or a rising range");
    assertUnresolved("", null, "not an atom index");
  }

  private static void assertUnresolved(String expression, Topology topology, String part) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> Topologies.select(expression, topology))
            .getMessage();
    assertTrue(message.contains(part), message);
  }

  @Test
  void aCutKeepsTheSelectedAtomsAndTheBondsAmongThem() throws IOException {
    Random random = new Random(1);
    for (Topology topology : List.of(read(PSF), solvated(6))) {
      AtomTable whole = AtomTable.of(topology);
      for (int round = 0; round < 300; round++) {
        long dropped = random.nextLong();
        BitSet selected = BitSet.valueOf(new long[] {~(dropped & (dropped >>> 32))});
        AtomTable part = AtomTable.of(Topologies.cut(topology, AtomRanges.of(selected)));
        List<Integer> kept = selected.get(0, whole.size()).stream().boxed().toList();
        assertEquals(kept.size(), part.size());
        for (int i = 0; i < kept.size(); i++) {
          assertEquals(whole.atom(kept.get(i)), part.atom(i));
          assertEquals(whole.place(kept.get(i)), part.place(i));
        }
        assertEquals(
            whole.bonds().stream()
                .filter(bond -> selected.get(bond.first()) && selected.get(bond.second()))
                .map(bond -> new Bond(kept.indexOf(bond.first()), kept.indexOf(bond.second())))
                .toList(),
            part.bonds());
      }
    }
  }

  @Test
  void aBillionWatersAreSelectedAndCutAsOne() throws IOException {
    Group water = solvated(1).groups().get(1);
    Topology ocean = new Topology(List.of(new Group(water.molecule(), 1_000_000_000, 1, 1)));
    assertEquals("0-1999999999", Topologies.select("water", ocean).toString());
    assertEquals(
        List.of("SOL x1 from 1", "SOL x999999999 from 2"),
        summary(Topologies.cut(ocean, Topologies.select("not 0", ocean))));
  }
}
