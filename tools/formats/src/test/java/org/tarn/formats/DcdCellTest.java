package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tarn.formats.Exported.sample;
import static org.tarn.formats.Imported.assertMentions;
import static org.tarn.formats.Imported.assertUnreadable;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;

class DcdCellTest {
  // Edges 10, 12, 14 and angles 70, 80, 100, in the order a, gamma, b, beta, alpha, c.
  private static final double[] DEGREES = {10, 100, 12, 80, 70, 14};
  private static final double[] COSINES = {10, cos(100), 12, cos(80), cos(70), 14};
  private static final double[] MATRIX = {
    9.8760035868372,
    -1.0854658654043,
    11.726898044337,
    1.1341591633545,
    2.302526028684,
    13.762705289274
  };

  private static double cos(double degrees) {
    return Math.cos(Math.toRadians(degrees));
  }

  private static Imported read(int version, double... numbers) throws IOException {
    return Imported.of(new DcdFile().withCell(version, numbers).toArray());
  }

  @ParameterizedTest
  @CsvSource({"degrees, 24", "degrees, 36", "cosines, 24", "matrix, 36", "matrix, 24"})
  void allThreeConventionsGiveOneCell(String convention, int version) throws IOException {
    double[] numbers =
        Map.of("degrees", DEGREES, "cosines", COSINES, "matrix", MATRIX).get(convention);
    Imported read = read(version, numbers);
    double[] v = read.cell(0);
    double[] products = {100, 120 * cos(100), 144, 140 * cos(80), 168 * cos(70), 196};
    for (int i = 0, at = 0; i < 9; i += 3) {
      for (int j = 0; j <= i; j += 3) {
        assertEquals(products[at++], v[i] * v[j] + v[i + 1] * v[j + 1] + v[i + 2] * v[j + 2], 1e-9);
      }
    }
    assertEquals(convention, read.source().properties().get("cell"));
    assertMentions(read.warnings(), "the guess is '" + convention + "'");

    byte[] written = read.export("dcd").bytes;
    byte[] record = new Bytes(ByteOrder.LITTLE_ENDIAN).reals(8, numbers).toArray();
    assertArrayEquals(record, Arrays.copyOfRange(written, 280, 328));
    assertArrayEquals(v, Imported.of(written).cell(0));
  }

  @Test
  void theGuessCanBeOverridden() throws IOException {
    byte[] file = new DcdFile().withCell(24, 10, 0.5, 12, 0, 0, 14).toArray();
    assertEquals(6, Imported.of(file).cell(0)[3]);
    Imported read = Imported.of(file, ImportOptions.DEFAULT.withDcdCell(CellConvention.MATRIX));
    assertArrayEquals(new double[] {10, 0.5, 0, 0.5, 12, 0, 0, 0, 14}, read.cell(0));
    assertEquals(List.of(), read.warnings());
  }

  @ParameterizedTest
  @CsvSource({
    "24, 90",
    "36, 90",
    "24, 0",
    "36, 0",
    "24, 6.123233995736766e-17",
    "24, -4.371139e-8"
  })
  void rightAnglesGiveExactZeros(int version, double angle) throws IOException {
    Imported read = read(version, 200, angle, 300, angle, angle, 400);
    assertArrayEquals(new double[] {200, 0, 0, 0, 300, 0, 0, 0, 400}, read.cell(0));
    assertEquals(List.of(), read.warnings());
  }

  @ParameterizedTest
  @CsvSource({"1, 90", "1, 0", "0, 0", "0, 90"})
  void aPlaceholderIsNoCell(double edge, double angle) throws IOException {
    Imported read = read(24, edge, angle, edge, angle, angle, edge);
    assertEquals(Optional.empty(), read.frame(0).cell());
    assertEquals(Optional.empty(), read.export("dcd").read().frame(0).cell());
  }

  @Test
  void numbersThatAreNoCellAreAnError() {
    assertUnreadable(
        new DcdFile().withCell(24, 10, 170, 10, 170, 170, 10).toArray(),
        "is not a cell when read as degrees");
  }

  @Test
  void aTurnedCellIsReported() throws IOException {
    UnitCell turned = UnitCell.of(new double[] {0, 2, 0, -2, 0, 0, 0, 0, 2}, Units.NANOMETRE);
    assertMentions(
        Exported.of("dcd", sample(1, 0, 0).setCell(turned)).warnings, "the cell's orientation");
  }
}
