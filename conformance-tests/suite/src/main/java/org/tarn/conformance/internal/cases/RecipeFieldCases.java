package org.tarn.conformance.internal.cases;

import static org.tarn.conformance.internal.cases.RecipeBytes.KIND;
import static org.tarn.conformance.internal.cases.RecipeBytes.bytes;
import static org.tarn.conformance.internal.cases.RecipeBytes.program;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;

/** A case for each operation of a recipe. The expected bytes are written out, not computed. */
class RecipeFieldCases extends Cases {
  static final String X = "f2 00 <positions> 00 f3 00 00 02 00 65 02 00 07";
  static final List<Frame> TWO = List.of(atoms(1.5f, -2, 0.25f), atoms(-12, 3, 10).setStep(7));

  /** Twelve atoms and their compressed coordinates, as the xdrfile library writes them. */
  private static final int[] POINTS = {
    100, 200, 300, 190, 210, 290, 80, 290, 310, 1500, -700, 40, 1590, -690, 50, 1480, -610, 30,
    1600, -500, 100, 1604, -498, 103, 1607, -495, 100, 1610, -499, 97, -900, 2000, 1200, 5, 5, 5
  };

  private static final String PACKED =
      "447a0000fffffc7cfffffd44000000050000064a000007d0000004b00000000a00000030375c9cc043fba1e1a204"
          + "95625e14744399d3e8bb8efcc2e089957d57137164842c1a93b8f2953769462008520413ab80";

  /** The same with each x 10,000 times as large, after the length of the payload. */
  private static final String FAR_HEADER =
      "447a0000ff76abc0fffffd440000000500f5aaa0000007d0000004b00000002d";

  private static final String FAR_PAYLOAD =
      "4c4b401c2127854ca44071c4749589403de262b71b000000235efc68002816ad651800b40657d78400c80bebf0a4"
          + "00650628afd136019a17e2bf7f7006485c880000015192ac8a17902c1000";

  RecipeFieldCases() {
    super(600);
  }

  @Override
  void define() {
    programs();
    text();
    binary();
    xtc();
  }

  static Frame atoms(float... positions) {
    return new Frame(positions.length / 3).put(Sample.POSITIONS, positions);
  }

  static ArchiveBuilder withRecipe(List<Frame> frames, byte[] program, byte[] file) {
    int count = frames.size();
    return archive()
        .set(frames)
        .block(KIND, 1, RecipeBytes.plain(0, frames.get(0), program, count, count))
        .block(KIND, 1, RecipeBytes.record("source", file, 1));
  }

  private void gives(String rule, String name, List<Frame> frames, byte[] program, String file) {
    valid(
            "recipe-" + name,
            withRecipe(frames, program, bytes(file)).attach("source", bytes(file)).close())
        .rule("recipes." + rule);
  }

  private void programs() {
    section("recipes.md#program");
    gives(
        "program", "example", TWO, program(X + "'Ar' 80 0a", "01 02"), "'Ar   1.50\nAr -12.00\n'");
    gives(
        "program",
        "literals",
        TWO,
        program("f0 02 ff 00", "00 <a> 01 02 00 <z>"),
        "'a' ff00ff00 'z'");
    gives(
        "program",
        "edited-skeleton",
        TWO,
        program("'abcdef'", "01 01 02 01 02 03 <X> 02 01 02 04 01 01"),
        "'abcdef' 'bcXef'");
    Frame five = new Frame(5).put(Sample.IDS, new int[] {0, 1, 2, 3, 4});
    gives(
        "program",
        "order-of-rows",
        List.of(five, five, five),
        program(
            "f2 00 <id> 00 80 f4 80 f4 80 f4 80 f5 01 80 0a",
            "05 06 04 11 02 0f 02 01 01 05 06 03 05 02 04 01 01 05 01 01"),
        "'34014\n01231\n01231\n'");
    gives(
        "program",
        "wide-text",
        TWO,
        program(
            "'a' f0 05 c3a9 eda080",
            "07 01 01 01 07 04 01 01 07 02 00 <b> 07 03 00 <c> 07 00 00 <d>"),
        "6100 e900 00d8 00000061 000000e9 0000d800 0062 63000000 'd'");
    section("recipes.md#skeleton");
    gives(
        "program",
        "counters",
        TWO,
        program("f7 05 03 12 f7 05 03 02 f7 06 00 03 f7 05 01 00", "01 02"),
        "'  9 10-210  9 10-210'");
  }

  /** Spells each value of a channel in one style, with a bar after it. */
  private void spelt(String name, String style, String text, double... values) {
    Frame frame = new Frame(values.length);
    frame.put(Channel.perAtom("v", ElementType.F64, 1, "1"), values);
    String skeleton = "f2 00 <v> 00 f3 00 " + style + " 80 '|' f4".repeat(values.length);
    gives("text", name, List.of(frame), program(skeleton, "01 01"), "'" + text + "|'");
  }

  private void text() {
    section("recipes.md#text-fields");
    spelt(
        "fixed",
        "00 02 00 65 02 01 06",
        "  0.12|  0.38|  2.67| -0.00|  0.00| 1000.00",
        0.125,
        0.375,
        2.675,
        -1e-9,
        -0.0,
        999.999);
    spelt(
        "fixed-long",
        "00 14 00 65 02 00 00",
        "0.10000000000000000555|99999999999999991611392.00000000000000000000",
        0.1,
        Double.parseDouble("1e23"));
    spelt("trimmed", "01 03 03 65 02 00 00", "+1.5|+100.0|-0.001", 1.5, 100, -0.001);
    spelt(
        "scientific",
        "02 02 00 45 03 00 00",
        "1.00E+001|0.00E+000|-4.94E-324",
        9.999,
        0,
        -Double.MIN_VALUE);
    spelt("fortran", "03 04 00 44 02 00 00", "0.1234D+04|0.0000D+00|-0.5000D-01", 1234.5, 0, -0.05);
    spelt(
        "general",
        "04 06 00 65 02 00 00",
        "0.0001|1e-05|123457|1e+06|0|-2.5",
        1e-4,
        1e-5,
        123456.7,
        999999.5,
        0,
        -2.5);
    spelt(
        "shortest",
        "05 00 02 65 02 00 00",
        "0.1|0.30000000000000004|1000000000000000.0|1e+16|0.3333333333333333",
        0.1,
        0.1 + 0.2,
        1e15,
        1e16,
        1 / 3.0);
    spelt("bare", "00 01 08 65 02 00 00", ".5|-.5|.0|10.5", 0.5, -0.5, 0, 10.5);
    spelt("logical-left", "06 00 04 65 02 00 03", "T  |F  ", 2, 0);
    Frame words =
        new Frame(1)
            .put(Sample.NAMES, new String[] {"Å"})
            .put(Sample.TAGS, new long[] {0, Long.MIN_VALUE + 1})
            .put(Channel.perFrame("title", ElementType.TEXT, 1, "1"), new String[] {"one\ntwo"});
    gives(
        "text",
        "words-lines-and-integers",
        List.of(words),
        program(
            "f2 00 <name> 00 f2 01 <tag> 00 f2 c801 <tag> 01 f2 02 <title> 00"
                + " 82 80 f6 81 81 f1 c801 82",
            "01 01"),
        "'oneÅ-00-9223372036854775807two'");
    section("recipes.md#origins");
    UnitCell cell = UnitCell.of(new double[] {2, 0, 0, 3, 4, 0, 0, 0, 6}, "nm").withOrigin(1, 7, 8);
    String all =
        IntStream.range(0, 26)
            .mapToObj(n -> "f2 00 00 %02x f3 00 04 06 00 65 02 01 00 80 ".formatted(n))
            .collect(Collectors.joining());
    gives(
        "text",
        "numbers-of-the-frame",
        List.of(new Frame(9).setStep(-5).setTime(0.5, "ps").setCell(cell)),
        program(all, "01 01"),
        "' -5 0.5 9 0 1 2 0 0 3 4 0 0 0 6 1 7 8 3 11 14 2 5 6 0 0 0.6'");
  }

  private void binary() {
    section("recipes.md#binary-fields");
    List<Frame> frame =
        List.of(
            atoms(1, 2, 3, -4, 5, Float.intBitsToFloat(0x7fc00123))
                .setStep(-2)
                .put(Sample.TAGS, new long[] {1, 0, -1, 0}));
    gives(
        "binary",
        "binary-rows",
        frame,
        program("f8 <positions> 01 02 02 08 00 00 f8 00 00 01 01 03 00 00", "01 01"),
        "40000000 40400000 40a00000 7fc00123 feffffff");
    gives(
        "binary",
        "binary-conversions",
        frame,
        program(
            "f8 <positions> 00 01 01 01 00 00 f8 <positions> 00 03 01 0a 00 00"
                + " f8 00 00 01 01 0c 00 00",
            "01 01"),
        "000000000000f03f fffc 0005 0000 fffffffffffffffe");
    gives(
        "binary",
        "binary-scaled-with-addend-and-fixes",
        frame,
        program(
            "f8 <positions> 00 02 02 1a 000000000000e03f 000000000000f03f <tag> 03 03 05 14",
            "01 01"),
        "0001 0003 fff5 0012");
  }

  private void xtc() {
    section("recipes.md#xtc-coordinates");
    Frame onGrid = Sample.onGrid(Sample.POSITIONS, 1000, POINTS);
    byte[] program = program("f9 00007a44 02 00", "01 01");
    gives("xtc", "xtc", List.of(onGrid), program, PACKED);
    gives("xtc", "xtc-from-floats", List.of(atoms(onGrid.positions())), program, PACKED);
    int[] far = POINTS.clone();
    Arrays.setAll(far, i -> far[i] * (i % 3 == 0 ? 10_000 : 1));
    far[1] += 1;
    far[35] -= 9;
    gives(
        "xtc",
        "xtc-wide-with-fixes",
        List.of(Sample.onGrid(Sample.POSITIONS, 1000, far)),
        program("f9 00007a44 01 03 04 65 12", "01 01"),
        FAR_HEADER + "000000000000004c" + FAR_PAYLOAD);
  }
}
