package org.tarn.formats.internal.lammps;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.text.Parsed;

class LammpsTest {
  private static final String CUBE = "pp pp pp\n-5.0 15.0\n-5.0 15.0\n-5.0 15.0";

  private static String frame(String box, String columns, String... atoms) {
    return "ITEM: TIMESTEP\n50\nITEM: NUMBER OF ATOMS\n"
        + atoms.length
        + "\nITEM: BOX BOUNDS "
        + box
        + "\nITEM: ATOMS "
        + columns
        + "\n"
        + String.join("\n", atoms)
        + (atoms.length == 0 ? "" : "\n");
  }

  @Test
  void atomsAreMatchedById() throws IOException {
    Parsed parsed =
        Parsed.of(
            frame(CUBE, "id x y z", "7 7 0 0", "2 2 0 0", "40 40 0 0")
                + frame(CUBE, "id x y z", "40 40 1 0", "7 7 1 0", "2 2 1 0")
                + frame(CUBE, "id x y z", "3 3 2 0", "1 1 2 0", "2 2 2 0"));
    assertArrayEquals(new long[] {2, 7, 40}, parsed.values(0, "id").longs());
    assertArrayEquals(new long[] {2, 7, 40}, parsed.values(1, "id").longs());
    assertArrayEquals(new double[] {2, 0, 0, 7, 0, 0, 40, 0, 0}, parsed.numbers(0, "positions"));
    assertArrayEquals(new double[] {2, 1, 0, 7, 1, 0, 40, 1, 0}, parsed.numbers(1, "positions"));
    assertArrayEquals(new double[] {1, 2, 0, 2, 2, 0, 3, 2, 0}, parsed.numbers(2, "positions"));
  }

  @Test
  void aRepeatedIdIsRefused() {
    for (String third : List.of("5 0 0 0", "40 0 0 0")) {
      Parsed.assertRefused(
          frame(CUBE, "id x y z", "7 0 0 0", third, "7 0 0 0"),
          "line 12: the atom id 7 is already on line 10");
    }
  }

  @Test
  void theAtomCountMayChange() throws IOException {
    String columns = "id type x y z";
    String text =
        frame(CUBE, columns, "1 1 1 1 1")
            + frame(CUBE, columns, "1 1 1 1 1", "2 1 2 2 2")
            + frame(CUBE, columns)
            + frame(CUBE, columns, "1 1 1 1 1", "2 1 2 2 2", "3 2 3 3 3");
    Parsed parsed = Parsed.of(text);
    assertEquals(List.of(1, 2, 0, 3), parsed.frames().stream().map(Frame::atomCount).toList());
    assertEquals(text, parsed.export("lammpstrj").text());
    for (String format : List.of("xtc", "dcd")) {
      String message =
          assertThrows(FormatException.class, () -> parsed.export(format)).getMessage();
      assertTrue(message.contains("frame 1: the atom count changes from 1 to 2"), message);
    }
  }

  @Test
  void scaledPositionsStartFromTheLowerBounds() throws IOException {
    String text = frame(CUBE, "id xs ys zs", "1 0.25 0.5 1");
    Parsed parsed = Parsed.of(text);
    assertArrayEquals(new double[] {0, 5, 15}, parsed.numbers(0, "positions"));
    assertArrayEquals(new double[] {-5, -5, -5}, parsed.frame(0).cell().orElseThrow().origin());
    assertEquals(text, parsed.export("lammpstrj").text());
  }

  @Test
  void tiltsAreTakenOffTheBounds() throws IOException {
    String box = "xy xz yz pp pp sm\n-1.0 12.0 2.0\n0.0 13.0 -1.0\n0.0 10.0 3.0";
    String text = frame(box, "id xs ys zs", "1 0.5 0.5 0.5");
    Parsed parsed = Parsed.of(text);
    assertEquals(
        UnitCell.of(new double[] {10, 0, 0, 2, 10, 0, -1, 3, 10}, "unknown")
            .withPeriodic(true, true, false),
        parsed.frame(0).cell().orElseThrow());
    assertArrayEquals(new double[] {5.5, 6.5, 5}, parsed.numbers(0, "positions"));
    assertEquals(text, parsed.export("lammpstrj").text());
  }

  @Test
  void generalTriclinicBoxes() throws IOException {
    String box = "abc origin pp pp pp\n1.0 -1.0 0.0 7.0\n1.0 1.0 0.0 8.0\n1.0 1.0 1.0 9.0";
    String text = frame(box, "id xu yu zu", "1 1 2 3");
    Parsed parsed = Parsed.of(text);
    assertEquals(
        UnitCell.of(new double[] {1, -1, 0, 1, 1, 0, 1, 1, 1}, "unknown").withOrigin(7, 8, 9),
        parsed.frame(0).cell().orElseThrow());
    assertArrayEquals(new double[] {1, 2, 3}, parsed.numbers(0, "positions"));
    assertEquals(text, parsed.export("lammpstrj").text());
  }

  @Test
  void extraColumnsAreNamedChannels() throws IOException {
    String text =
        "ITEM: UNITS\nreal\nITEM: TIME\n12.5\n"
            + frame(
                CUBE,
                "id type element q ix x y z vx vy vz c_stress[1] x",
                "1 Ow O -0.834 -1 1 2 3 4 5 6 -59.6016 1");
    Parsed parsed = Parsed.of(text);
    assertEquals(List.of("Ow"), parsed.words(0, "type"));
    assertEquals(List.of("O"), parsed.words(0, "element"));
    assertArrayEquals(new double[] {-0.834}, parsed.numbers(0, "q"));
    assertEquals(ElementType.I32, parsed.values(0, "ix").channel().type());
    assertArrayEquals(new int[] {-1}, parsed.values(0, "ix").ints());
    assertArrayEquals(new double[] {-59.6016}, parsed.numbers(0, "c_stress[1]"));
    assertArrayEquals(new double[] {4, 5, 6}, parsed.numbers(0, "velocities"));
    assertEquals(12.5, parsed.frame(0).time().orElseThrow());
    assertEquals(text, parsed.export("lammpstrj").text());
  }

  @Test
  void unitsAreStatedOverriddenOrUnknown() throws IOException {
    String bare = "ITEM: TIME\n2\n" + frame(CUBE, "x y z fx fy fz", "1 2 3 4 5 6");
    String stated = "ITEM: UNITS\nreal\n" + bare;
    assertEquals(List.of("angstrom", "kcal/mol/angstrom", "fs"), units(Parsed.of(stated)));
    assertEquals(List.of("angstrom", "eV/angstrom", "ps"), units(Parsed.of(stated, "metal")));
    assertEquals(List.of("reduced", "reduced", "reduced"), units(Parsed.of(bare, "lj")));
    assertEquals(List.of("unknown", "unknown", "unknown"), units(Parsed.of(bare)));
    Parsed.of(stated, "metal").assertWarns("the file states the units real; metal is used");
    assertFalse(Parsed.of(bare).export("lammpstrj").text().contains("UNITS"));
    Parsed.assertRefused(stated + "ITEM: UNITS\nlj\n" + bare, "the units change from real to lj");
  }

  private static List<String> units(Parsed parsed) {
    String length = parsed.values(0, "positions").channel().unit();
    assertEquals(length, parsed.frame(0).cell().orElseThrow().unit());
    return List.of(length, parsed.values(0, "forces").channel().unit(), parsed.frame(0).timeUnit());
  }

  @Test
  void twoDimensions() throws IOException {
    Parsed parsed = Parsed.of(frame(CUBE, "x y z", "1 2 3") + frame(CUBE, "x y", "4 5"));
    assertArrayEquals(new double[] {4, 5, 0}, parsed.numbers(1, "positions"));
  }

  @Test
  void brokenDumpsAreRefused() {
    String whole = frame(CUBE, "id x y z", "1 0 0 0", "2 0 0 0");
    Parsed.assertRefused(whole.replace("2 0 0 0\n", "") + whole, "line 11: expected 4 fields");
    Parsed.assertRefused(whole + "3 0 0 0\n" + whole, "line 12: expected an ITEM line");
    Parsed.assertRefused(whole.replace("OF ATOMS", "OF ENTRIES"), "expected a dump of atoms");
  }
}
