package org.tarn.formats.internal.xyz;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.UnitCell;
import org.tarn.formats.internal.text.Parsed;

class XyzTest {
  @Test
  void latticeAlone() throws IOException {
    Parsed parsed = Parsed.of("1\nLattice=\"4 0 0 1 5 0 0 0 6\" pbc=\"T T F\"\nSi 1 2 3\n");
    assertEquals(
        UnitCell.of(new double[] {4, 0, 0, 1, 5, 0, 0, 0, 6}, "angstrom")
            .withPeriodic(true, true, false),
        parsed.frame(0).cell().orElseThrow());
    assertArrayEquals(new double[] {1, 2, 3}, parsed.numbers(0, "positions"));
    assertEquals(List.of("Si"), parsed.words(0, "species"));
  }

  @Test
  void propertiesAlone() throws IOException {
    String text =
        """
        1
        Properties=species:S:1:pos:R:3:forces:R:3:tag:I:1:fixed:L:1:note:S:2 energy=-1.5
        Si 1 2 3 4 5 6 5000000000 T "a b" c
        """;
    Parsed parsed = Parsed.of(text);
    assertEquals(Optional.empty(), parsed.frame(0).cell());
    assertArrayEquals(new double[] {4, 5, 6}, parsed.numbers(0, "forces"));
    assertArrayEquals(new long[] {5_000_000_000L}, parsed.values(0, "tag").longs());
    assertArrayEquals(new int[] {1}, parsed.values(0, "fixed").ints());
    assertEquals(List.of("a b", "c"), parsed.words(0, "note"));
    assertEquals(text, parsed.export("xyz").text());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Bob's \"run, lattice=fcc = origin=me [draft",
        " i =       10, time =        5.000, E =     -17.1",
        "Atoms. Timestep: 100",
        "7",
        "="
      })
  void freeTextIsKept(String comment) throws IOException {
    Parsed parsed = Parsed.of("   1\n" + comment + "\n  C  1.5 2.5 3.5\n");
    assertEquals(List.of(comment), parsed.words(0, "comment"));
    assertEquals("1\n" + comment + "\nC 1.5 2.5 3.5\n", parsed.export("xyz").text());
  }

  @Test
  void timeStepAndUnits() throws IOException {
    String text = "1\nTime=2.5 step=100 Lattice=[[1,0,0], [0,2,0], [0,0,3]]\nH 0 0 0\n";
    Parsed parsed = Parsed.of(text);
    assertEquals(100, parsed.frame(0).step().orElseThrow());
    assertEquals(2.5, parsed.frame(0).time().orElseThrow());
    assertEquals("unknown", parsed.frame(0).timeUnit());
    assertEquals("fs", Parsed.of(text, "real").frame(0).timeUnit());
    assertEquals(
        UnitCell.orthorhombic(1, 2, 3, "nm"), Parsed.of(text, "gromacs").frame(0).cell().get());
    String converted = Parsed.of(text, "gromacs").export("xyz").text();
    assertTrue(converted.contains("Lattice=\"10.0 0.0 0.0 0.0 20.0 "), converted);
  }

  @Test
  void columnsWithoutNamesAndColumnsThatChangeShape() throws IOException {
    Parsed parsed =
        Parsed.of(
            """
            1

            H 0 0 0 0.25 core
            1
            Properties=species:S:1:pos:R:3:CS:R:1
            H 0 0 0 1
            1
            Properties=species:S:1:pos:R:3:CS:R:2
            H 0 0 0 2 3
            """);
    assertArrayEquals(new double[] {0.25}, parsed.numbers(0, "column5"));
    assertEquals(List.of("core"), parsed.words(0, "column6"));
    assertArrayEquals(new double[] {1}, parsed.numbers(1, "CS"));
    assertArrayEquals(new double[] {2, 3}, parsed.numbers(2, "CS.2"));
    assertTrue(parsed.export("xyz").text().endsWith("pos:R:3:CS:R:2\nH 0 0 0 2 3\n"));
  }

  @Test
  void brokenFilesAreRefused() {
    Parsed.assertRefused(
        "1\nLattice=\"1 2 3 4\"\nH 0 0 0\n", "line 2: the lattice needs 9 numbers");
    Parsed.assertRefused("1\nProperties=pos:R\n0 0 0\n", "line 2: Properties needs");
    Parsed.assertRefused("1\n\nH 0 0 0\nH 0 0 0\n", "line 4: expected a whole number for the atom");
    Parsed.assertRefused(
        "1\n\nH 0,5 0 0\n", "line 3: expected a number for positions, found '0,5'");
  }

  @Test
  void cellAfterTheCount() throws IOException {
    Parsed parsed =
        Parsed.of(
            "1  32.5 32.5 32.5  90.0 90.0 90.0\n\nX 1 2 3\n1 4 5 6\n\nX 1 2 3\n1 2 2 2 90 90 60\n\nX 1 2 3\n");
    assertEquals(
        UnitCell.orthorhombic(32.5, 32.5, 32.5, "angstrom"), parsed.frame(0).cell().orElseThrow());
    assertEquals(UnitCell.orthorhombic(4, 5, 6, "angstrom"), parsed.frame(1).cell().orElseThrow());
    assertArrayEquals(
        new double[] {2, 0, 0, 1, Math.sqrt(3), 0, 0, 0, 2},
        parsed.frame(2).cell().orElseThrow().vectors(),
        1e-14);
    Parsed.assertRefused("1 2 2 2 10 10 170\n\nX 1 2 3\n", "no cell has these lengths and angles");
  }
}
