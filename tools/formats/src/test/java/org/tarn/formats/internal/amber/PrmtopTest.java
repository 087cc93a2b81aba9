package org.tarn.formats.internal.amber;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.formats.internal.amber.AmberText.pointers;
import static org.tarn.formats.internal.amber.AmberText.read;
import static org.tarn.formats.internal.amber.AmberText.section;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.data.Topology;
import org.tarn.data.Topology.Atom;
import org.tarn.data.Topology.Bond;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.topology.AtomTable;
import org.tarn.formats.internal.topology.AtomTable.Place;

class PrmtopTest {
  private static final String FILE =
      pointers(6, 3, 2, 1, 0)
          + section("ATOM_NAME", List.of("HH31", "EP", "O", "H1", "O", "H1"))
          + section(
              "CHARGE",
              Stream.of(0.1123, 0.0, -0.834, 0.417, -0.834, 0.417).map(q -> q * 18.2223).toList())
          + section("ATOMIC_NUMBER", List.of(1, -1, 8, 1, 8, 1))
          + section("MASS", List.of(1.008, 0.0, 16.0, 1.008, 16.0, 1.008))
          + "%FLAG UNKNOWN\n%FORMAT(i2,a78)\n 1 anything\n"
          + section("RESIDUE_LABEL", List.of("LIG", "WAT", "WAT"))
          + section("RESIDUE_POINTER", List.of(1, 3, 5))
          + section("BONDS_INC_HYDROGEN", List.of(9, 6, 1, 12, 15, 1))
          + section("BONDS_WITHOUT_HYDROGEN", List.of(0, 3, 2))
          + section("RESIDUE_CHAINID", List.of("A", "", "")).replaceAll(" +\n", "\n")
          + section("AMBER_ATOM_TYPE", List.of("HC", "EP", "OW", "HW", "OW", "HW"));

  @Test
  void readsAtomsResiduesAndBonds() throws IOException {
    Topology topology = read(FILE).topology();
    AtomTable table = AtomTable.of(topology);
    assertEquals(
        new Atom("HH31", "H", "HC", OptionalDouble.of(1.008), OptionalDouble.of(0.1123)),
        table.atom(0));
    assertEquals("", table.atom(1).element());
    assertEquals(-0.834, table.atom(4).charge().orElseThrow());
    assertEquals(new Place("A", "", "LIG", 1, ""), table.place(1));
    assertEquals(new Place("", "", "WAT", 3, ""), table.place(5));
    assertEquals(List.of(new Bond(0, 1), new Bond(2, 3), new Bond(4, 5)), table.bonds());
    assertEquals(2, topology.groups().get(1).copies());
  }

  @Test
  void chamberScalesChargesByCharmmsConstant() throws IOException {
    Topology topology = read(FILE.replace("%FLAG TITLE", "%FLAG CTITLE")).topology();
    double expected = 0.417 * 18.2223 / Math.sqrt(332.0716);
    assertEquals(expected, AtomTable.of(topology).atom(3).charge().orElseThrow(), 1e-8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'       6       0       2'|'       5       0       2'|more than the 5 values",
        "'       6       0       2'|'99999999       0       2'|ATOM_NAME has 20 values, not 99999999",
        "'       6       0       2'|'      -6       0       2'|the limit is 700000000",
        "'       1       3       5'|'       1       5       3'|RESIDUE_POINTER is out of order",
        "'      12      15'|'      12      18'|names no atom",
        "'      12      15'|'      12      14'|names no atom",
        "'      12      15'|'      12     15'|not 8 columns wide",
        "%FLAG MASS|%FLAG MISS|no section MASS",
        "5E16.8|5X|%FORMAT"
      })
  void refusesDamage(String from, String to, String part) {
    String message =
        assertThrows(FormatException.class, () -> read(FILE.replace(from, to))).getMessage();
    assertTrue(message.contains(part), message);
  }

  @Test
  void refusesACutAnywhere() {
    for (int length = 0; length < FILE.length() - 5; length++) {
      String cut = FILE.substring(0, length);
      assertThrows(FormatException.class, () -> read(cut), cut);
    }
  }
}
