package org.tarn.formats.internal.text;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tarn.data.Grid;

class DecimalTest {
  @Property(seed = "1", tries = 3000)
  void numbersAreRoundedAsTheJdkDoes(
      @ForAll long digits,
      @ForAll @IntRange(max = 20) int point,
      @ForAll @IntRange(min = -40, max = 40) int exponent) {
    String text = Long.toString(digits);
    int at = Math.min(text.length(), point + 1);
    String plain = text.substring(0, at) + "." + text.substring(at);
    assertEquals(Double.parseDouble(plain), NumberParser.parse(plain).orElseThrow());
    assertEquals(
        Double.parseDouble(plain + "e" + exponent),
        NumberParser.parse(plain + "D" + exponent).orElseThrow());
  }

  @Test
  void oddSpellings() {
    assertEquals(OptionalDouble.of(1), NumberParser.parse("1.0D+00"));
    assertEquals(OptionalDouble.of(0.5), NumberParser.parse("+.5"));
    assertEquals(OptionalDouble.of(0.0), NumberParser.parse("-0.000"));
    assertEquals(OptionalDouble.of(Double.NaN), NumberParser.parse("-nan"));
    assertEquals(OptionalDouble.of(Double.NEGATIVE_INFINITY), NumberParser.parse("-Inf"));
    for (String bad : List.of("", "-", ".", "1e", "1e+", "1,5", "1.2.3", "1 2", "0x1", "1e999")) {
      assertEquals(OptionalDouble.empty(), NumberParser.parse(bad), bad);
    }
  }

  private static Parsed frames(String... atoms) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String atom : atoms) {
      text.append("1\n\nH ").append(atom).append('\n');
    }
    return Parsed.of(text.toString());
  }

  private static List<Double> resolutions(Parsed parsed) {
    return parsed.frames().stream()
        .map(frame -> frame.get("positions").orElseThrow().grid().map(Grid::resolution).orElse(0.0))
        .toList();
  }

  @Test
  void theGridOnlyGetsFiner() throws IOException {
    Parsed parsed = frames("1.25 0 -0.0", "1.125 0 0", "1 2 3");
    assertEquals(List.of(100.0, 1000.0, 1000.0), resolutions(parsed));
    assertArrayEquals(new int[] {1000, 2000, 3000}, parsed.values(2, "positions").ints());
  }

  @Test
  void numbersGetTheGridWheneverTheyFitOne() throws IOException {
    Parsed parsed =
        frames("32.5182 0.0499923 1.5e-05", "32.5182 0.00123456 0", "3200.5 1 1", "1 nan 1");
    assertEquals(List.of(1e7, 0.0, 10.0, 0.0), resolutions(parsed));
    assertArrayEquals(new double[] {32.5182, 0.0499923, 1.5e-5}, parsed.numbers(0, "positions"));
    assertArrayEquals(new double[] {32.5182, 0.00123456, 0}, parsed.numbers(1, "positions"));
    assertTrue(Double.isNaN(parsed.numbers(3, "positions")[1]));
  }

  @Test
  void paddingDoesNotMakeTheGridFiner() throws IOException {
    Parsed parsed = frames("1.50000000 1.0000000000000001e-01 2.1250000000000000e+01");
    assertEquals(Optional.of(new Grid(100)), parsed.values(0, "positions").grid());
  }
}
