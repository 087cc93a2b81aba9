package org.tarn.cli.internal.unpack;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SliceTest {
  private static List<Long> ordinals(Slice.Run run) {
    return LongStream.range(0, run.count()).map(i -> run.first() + i * run.step()).boxed().toList();
  }

  /** The right column is what Python gives for "0123456789"[slice]. */
  @ParameterizedTest
  @CsvSource({
    ":, 0123456789",
    "2:5, 234",
    "::3, 0369",
    "-3:, 789",
    ":-8, 01",
    "::-1, 9876543210",
    "7:2:-2, 753",
    "-1:-4:-1, 987",
    ":6:-1, 987",
    "2::-1, 210",
    "-99:2, 01",
    "8:99, 89",
    "99::-4, 951",
    "5:2, ''",
    "-99::-1, ''",
    "3, 3",
    "-1, 9",
    "-10, 0",
    "10, ''",
    "-11, ''",
    "::9223372036854775807, 0",
    "::-9223372036854775808, 9"
  })
  void selectsWhatPythonDoes(String slice, String expected) {
    assertEquals(
        expected,
        ordinals(Slice.parse(slice).of(10)).stream()
            .map(String::valueOf)
            .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a:b", "1:2:0", "1:2:3:4", "1.5:2", "1-5"})
  void refusesWhatIsNoSlice(String text) {
    assertThrows(IllegalArgumentException.class, () -> Slice.parse(text));
  }

  @Property(seed = "1", tries = 300)
  void aWindowKeepsTheOrdinalsInsideIt(
      @ForAll @IntRange(min = -25, max = 25) int start,
      @ForAll @IntRange(min = -5, max = 5) int step,
      @ForAll @IntRange(max = 20) int low,
      @ForAll @IntRange(max = 20) int width) {
    Slice.Run run = Slice.parse(start + "::" + (step == 0 ? "" : step)).of(20);
    assertEquals(
        ordinals(run).stream().filter(n -> n >= low && n < low + width).toList(),
        ordinals(run.within(low, low + width)));
  }
}
