package org.tarn.formats.internal.amber;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.tarn.formats.internal.amber.AmberText.array;
import static org.tarn.formats.internal.amber.AmberText.lines;
import static org.tarn.formats.internal.amber.AmberText.vectors;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.text.Parsed;

class RestartTest {
  private static final List<Double> BOX = List.of(30.0, 31.0, 32.0, 70.0, 80.0, 100.0);

  private static String numbers(List<Double> values) {
    return lines("%12.7f", 6, values);
  }

  private static List<Double> speeds(int atoms) {
    return vectors(atoms, 0).stream().map(value -> (value + 104) / 8).toList();
  }

  private static String start(int atoms) {
    return "run\n    " + atoms + "  0.2500000E+02\n" + numbers(vectors(atoms, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7})
  void tellsVelocitiesFromABox(int atoms) throws IOException {
    for (int kind = 0; kind < 4; kind++) {
      boolean moving = kind % 2 == 1;
      boolean boxed = kind >= 2;
      Parsed file =
          Parsed.of(
              start(atoms) + (moving ? numbers(speeds(atoms)) : "") + (boxed ? numbers(BOX) : ""));
      assertEquals("inpcrd", file.source().format());
      assertEquals(25, file.frame(0).time().orElseThrow());
      assertArrayEquals(array(vectors(atoms, 0)), file.numbers(0, "positions"));
      assertEquals(moving, file.frame(0).get("velocities").isPresent());
      assertEquals(boxed, file.frame(0).cell().isPresent());
      if (moving) {
        assertArrayEquals(array(speeds(atoms)), file.numbers(0, "velocities"));
        assertEquals("angstrom/akma", file.values(0, "velocities").channel().unit());
      }
      if (boxed) {
        double[] vectors = file.frame(0).cell().orElseThrow().vectors();
        assertArrayEquals(array(BOX), CellGeometry.toDegrees(vectors), 1e-9);
      }
    }
  }

  @Test
  void keepsWhatFollowsTheTimeAndInventsNoTime() throws IOException {
    Parsed replica = Parsed.of(start(3).replace("E+02", "E+02  0.3000000E+03"));
    assertArrayEquals(new double[] {300}, replica.numbers(0, "replica_values"));
    assertEquals(0, Parsed.of("\n 3\n" + numbers(vectors(3, 0))).frame(0).time().stream().count());
  }

  @Test
  void aCutInsideAnyPartIsRefused() {
    String still = start(5);
    String moving = still + numbers(speeds(5));
    String text = moving + numbers(BOX);
    Set<Integer> ends = Set.of(still.length(), moving.length(), text.length());
    for (int length = 70; length < text.length(); length++) {
      if (!ends.contains(length) && !ends.contains(length + 1)) {
        String cut = text.substring(0, length);
        assertThrows(FormatException.class, () -> Parsed.of(cut), cut);
      }
    }
  }

  @Test
  void refusesWrongCountsAndTextAfterTheBox() {
    Parsed.assertRefused(start(4).replace("    4", "2000000000"), "not between 1 and 700000000");
    Parsed.assertRefused(start(4).replace("    4", "600000000"), "cut off");
    Parsed.assertRefused(start(3) + numbers(BOX) + start(3), "expected 3 numbers");
  }
}
