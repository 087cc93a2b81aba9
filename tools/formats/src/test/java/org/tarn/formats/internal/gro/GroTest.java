package org.tarn.formats.internal.gro;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.tarn.data.Grid;
import org.tarn.formats.internal.text.Parsed;

class GroTest {
  @Test
  void theWidthComesFromTheDecimalPoints() throws IOException {
    String text =
        """
        Eight decimals t= 1.5 step= 750
            1
            1SOL     OW    1   0.12345678  -1.00000001  12.50000000  0.123456789  0.000000000 -2.000000000
           1.82060   1.82060   1.82060
        """;
    Parsed parsed = Parsed.of(text);
    assertArrayEquals(new double[] {0.12345678, -1.00000001, 12.5}, parsed.numbers(0, "positions"));
    assertArrayEquals(new double[] {0.123456789, 0, -2}, parsed.numbers(0, "velocities"));
    assertEquals(Optional.of(new Grid(1e8)), parsed.values(0, "positions").grid());
    assertEquals(1.5, parsed.frame(0).time().orElseThrow());
    assertEquals(750, parsed.frame(0).step().orElseThrow());
    assertEquals(text, parsed.export("gro").text());
  }

  @Test
  void fieldsMayTouch() throws IOException {
    Parsed parsed =
        Parsed.of(
            """
            1
            1
            99999LIPIDC1234999991234.567-123.456-999.999-10.1234100.0000-99.9999
            1000.000001000.000002000.50000
            """);
    assertArrayEquals(new double[] {1234.567, -123.456, -999.999}, parsed.numbers(0, "positions"));
    assertArrayEquals(new double[] {-10.1234, 100, -99.9999}, parsed.numbers(0, "velocities"));
    assertArrayEquals(new long[] {99999}, parsed.values(0, "id").longs());
    assertEquals(2000.5, parsed.frame(0).cell().orElseThrow().vectors()[8]);
    assertEquals("LIPID", parsed.topology().orElseThrow().groups().get(0).molecule().name());
  }

  @Test
  void framesMayDifferInTitleBoxAndAtoms() throws IOException {
    String text =
        """

            1
            1NA      NA    1   0.100   0.200   0.300
           1.00000   2.00000   3.00000   0.00000   0.00000   0.40000   0.00000   0.50000   0.60000

            2
            7CL      CL    5   0.400   0.500   0.600
            8CL      CL    9   0.400   0.500   0.700
           0.00000   0.00000   0.00000
        """;
    Parsed parsed = Parsed.of(text);
    assertArrayEquals(
        new double[] {1, 0, 0, 0.4, 2, 0, 0.5, 0.6, 3}, parsed.frame(0).cell().get().vectors());
    assertEquals(Optional.empty(), parsed.frame(1).cell());
    assertEquals(List.of("CL", "CL"), parsed.words(1, "atom_name"));
    assertEquals(text, parsed.export("gro").text());
  }

  @Test
  void missingAtomsAreReported() {
    Parsed.assertRefused(
        "t\n2\n    1NA      NA    1   0.100   0.200   0.300\n   1.00000   2.00000   3.00000\n",
        "line 4: expected atom 2 of 2");
  }
}
