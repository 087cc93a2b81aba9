package org.tarn.formats.internal.amber;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.formats.internal.amber.AmberText.argon;
import static org.tarn.formats.internal.amber.AmberText.array;
import static org.tarn.formats.internal.amber.AmberText.lines;
import static org.tarn.formats.internal.amber.AmberText.vectors;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.UnitCell;
import org.tarn.formats.FormatException;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.TopologyFile;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.text.Parsed;

class MdcrdTest {
  private static final String BOX = "  20.0001021.500  22.000\n";

  private static String frames(int atoms, int count, String before, String after) {
    StringBuilder text = new StringBuilder();
    for (int frame = 0; frame < count; frame++) {
      text.append(before).append(lines("%8.3f", 10, vectors(atoms, frame))).append(after);
    }
    return text.toString();
  }

  private static Parsed read(String text, TopologyFile topology) throws IOException {
    return Parsed.of(text.getBytes(UTF_8), ImportOptions.DEFAULT.withTopology(topology));
  }

  private static double[] shape(Parsed file) {
    return CellGeometry.toDegrees(file.frame(1).cell().orElseThrow().vectors());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 10, 11, 12})
  void readsAnyCountWithAndWithoutABox(int atoms) throws IOException {
    for (boolean boxed : List.of(false, true)) {
      String text = "TITLE : run\n" + frames(atoms, 3, "", boxed ? BOX : "");
      Parsed file = read(text, argon(atoms, boxed ? 90 : 0));
      assertEquals("mdcrd", file.source().format());
      assertEquals("TITLE : run", file.source().properties().get("title"));
      assertEquals(3, file.frames().size());
      assertArrayEquals(array(vectors(atoms, 2)), file.numbers(2, "positions"));
      assertTrue(file.values(2, "positions").grid().isPresent());
      assertEquals(
          Optional.ofNullable(boxed ? UnitCell.orthorhombic(20, 1021.5, 22, "angstrom") : null),
          file.frame(2).cell());
      assertEquals(List.of(), file.warnings());
      assertFalse(file.cut());
    }
  }

  @Test
  void asksForATopology() {
    Parsed.assertRefused("TITLE : run\n" + frames(12, 3, "", BOX), "with --topology");
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 11, 13, 20, 24})
  void refusesTheTopologyOfAnotherSystem(int atoms) throws IOException {
    TopologyFile other = argon(atoms, 90);
    String text = "t\n" + frames(12, 4, "", BOX);
    String message = assertThrows(FormatException.class, () -> read(text, other)).getMessage();
    assertTrue(message.contains("is the topology that of this run?"), message);
  }

  @Test
  void anglesComeFromTheLineOrElseTheTopology() throws IOException {
    String text = "t\n" + frames(5, 2, "", "  20.000   20.000   20.000\n");
    Parsed octahedron = read(text, argon(5, 109.471219));
    assertArrayEquals(
        new double[] {20, 20, 20, 109.471219, 109.471219, 109.471219}, shape(octahedron), 1e-9);
    octahedron.assertWarns("the topology's are used");
    read(text, argon(5, 0)).assertWarns("right angles are assumed");

    String six = "t\n" + frames(5, 2, "", BOX.stripTrailing() + "  70.000  80.000 100.000\n");
    assertArrayEquals(
        new double[] {20, 1021.5, 22, 70, 80, 100}, shape(read(six, argon(5, 90))), 1e-9);
  }

  @Test
  void readsReplicaLinesJoinedFilesAndFilesWithoutATitle() throws IOException {
    String exchange = "REMD         1        2      500  300.000";
    Parsed replica = read("t\n" + frames(5, 2, exchange + "\n", BOX), argon(5, 90));
    assertEquals(List.of(exchange), replica.words(1, "replica_exchange"));
    String body = frames(10, 2, "", "");
    assertEquals(4, read("t\n" + body + "\nt\n" + body, argon(10, 0)).frames().size());
    assertEquals(2, read(body, argon(10, 0)).frames().size());
  }

  @Test
  void starsAreNotANumberAndSlippedFieldsAreRefused() throws IOException {
    TopologyFile topology = argon(5, 0);
    String text = "t\n" + frames(5, 2, "", "");
    Parsed file = read(text.replace("-101.125", "********"), topology);
    assertEquals(Double.NaN, file.numbers(0, "positions")[1]);
    assertEquals(-102.125, file.numbers(0, "positions")[2]);
    file.assertWarns("stars");
    assertThrows(FormatException.class, () -> read(text.replace("-101.625", "-1016.25"), topology));
  }

  @ParameterizedTest
  @CsvSource({"4, true", "4, false", "10, true", "10, false"})
  void aCutAnywhereKeepsTheWholeFrames(int atoms, boolean boxed) throws IOException {
    TopologyFile topology = argon(atoms, boxed ? 90 : 0);
    String text = "t\n" + frames(atoms, 3, "", boxed ? BOX : "");
    List<String> whole = read(text, topology).described();
    int size = (text.length() - 2) / 3;
    for (int length = size + 1; length < text.length() - 2; length++) {
      Parsed file = read(text.substring(0, 2 + length), topology);
      // A frame that lacks only its line end is whole.
      assertEquals(whole.subList(0, (length + 1) / size), file.described(), "at " + length);
      assertEquals((length + 1) % size > 1, file.cut(), "at " + length);
    }
  }

  @ParameterizedTest
  @CsvSource({"23, true", "23, false", "20, true", "20, false"})
  void skippingDamageInventsNoFrame(int atoms, boolean boxed) throws IOException {
    ImportOptions options =
        ImportOptions.DEFAULT.withTopology(argon(atoms, 90)).withSkipDamaged(true);
    byte[] whole = ("t\n" + frames(atoms, 6, "", boxed ? BOX : "")).getBytes(UTF_8);
    List<String> frames = Parsed.of(whole, options).described();
    int size = (whole.length - 2) / 6;
    for (int start = 2 + 2 * size; start < 2 + 3 * size; start += 5) {
      byte[] damaged = whole.clone();
      Arrays.fill(damaged, start, start + 100, (byte) 0);
      List<String> expected = new ArrayList<>(frames.subList(0, 2));
      if (boxed || atoms % 10 != 0) {
        expected.addAll(frames.subList((start + 99 - 2) / size + 1, 6));
      }
      assertEquals(expected, Parsed.of(damaged, options).described(), "at " + start);
    }
  }

  @Test
  void damageInTheFirstBoxCostsNoOtherFrameItsCell() throws IOException {
    ImportOptions options = ImportOptions.DEFAULT.withTopology(argon(23, 90)).withSkipDamaged(true);
    String text = "t\n" + frames(23, 4, "", BOX);
    List<String> whole = Parsed.of(text.getBytes(UTF_8), options).described();
    byte[] damaged = text.replaceFirst("1021\\.500", "#?#?#?#?").getBytes(UTF_8);
    assertEquals(whole.subList(1, 4), Parsed.of(damaged, options).described());
  }

  @Test
  void anXyzCommentMayLookLikeNumbers() throws IOException {
    assertEquals("xyz", Parsed.of("1\n  10.000  10.000  10.000\nAr 1 2 3\n").source().format());
  }
}
