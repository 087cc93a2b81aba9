package org.tarn.formats.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.text.Parsed.Written;

/** Exports of frames such as XTC, TRR and DCD files give. */
class TextExportTest {
  private static final Channel POSITIONS = Channel.positions("nm");

  private static Frame xtcFrame() {
    return new Frame(2)
        .setStep(5_000_000_000L)
        .setTime(2.5, "ps")
        .setCell(UnitCell.orthorhombic(2, 3, 4.5, "nm"))
        .put(Values.onGrid(POSITIONS, new int[] {126, -1624, 0, 7, 1661, 1747}, new Grid(1000)));
  }

  private static Written write(String format, Frame... frames) throws IOException {
    return Parsed.write(format, ExportOptions.DEFAULT, List.of(frames));
  }

  @Test
  void groWithoutATopology() throws IOException {
    Written written = write("gro", xtcFrame());
    assertEquals(
        """
        Written by Tarn t= 2.5 step= 5000000000
            2
            1UNK      X    1   0.126  -1.624   0.000
            1UNK      X    2   0.007   1.661   1.747
           2.00000   3.00000   4.50000
        """,
        written.text());
    assertEquals(List.of("out: there is no topology, so atoms are named X"), written.warnings());
  }

  @Test
  void pdbAndXyzTakeNamesFromATopology() throws IOException {
    ExportOptions options =
        ExportOptions.DEFAULT.withTopology(Parsed.of(Example.GRO.text).topology().orElseThrow());
    assertEquals(
        """
        TITLE     Written by Tarn t= 2.5 step= 5000000000
        CRYST1   20.000   30.000   45.000  90.00  90.00  90.00 P 1           1
        MODEL        1
        ATOM      1  OW  SOL     1       1.260 -16.240   0.000  1.00  0.00
        ATOM      2  HW1 SOL     1       0.070  16.610  17.470  1.00  0.00
        ENDMDL
        END
        """,
        Parsed.write("pdb", options, List.of(xtcFrame())).text().replaceAll(" +\n", "\n"));
    Written xyz = Parsed.write("xyz", options, List.of(xtcFrame()));
    assertEquals(
        """
        2
        Lattice="20.0 0.0 0.0 0.0 30.0 0.0 0.0 0.0 45.0" pbc="T T T" \
        Properties=species:S:1:pos:R:3 step=5000000000 time=2.5 unit_style=metal
        O 1.26 -16.24 0.00
        H 0.07 16.61 17.47
        """,
        xyz.text());
    xyz.assertWarns("elements are guessed");
  }

  @Test
  void lammpsIsWrittenInMetalUnitsWithEveryDigitOfAFloat() throws IOException {
    Frame frame =
        new Frame(1)
            .setStep(7)
            .setCell(UnitCell.orthorhombic(2, 3, 4.5, "nm"))
            .put(POSITIONS, new float[] {0.12345678f, -1.5f, 0.1f})
            .put(Channel.perFrame("lambda", ElementType.F32, 1, "1"), new float[] {0.5f});
    Written written = write("lammpstrj", frame);
    assertEquals(
        """
        ITEM: UNITS
        metal
        ITEM: TIMESTEP
        7
        ITEM: NUMBER OF ATOMS
        1
        ITEM: BOX BOUNDS pp pp pp
        0.0 20.0
        0.0 30.0
        0.0 45.0
        ITEM: ATOMS id type x y z
        1 1 1.2345678 -15 1
        """,
        written.text());
    written.assertWarns("cannot carry the channel lambda");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gro", "pdb"})
  void fixedColumnsSayWhatTheyCannotHold(String format) throws IOException {
    write(format, new Frame(1).put(POSITIONS, new float[] {0.123456f, 0, 0}), new Frame(1))
        .assertWarns("decimals of positions; they are rounded");
    write(format, xtcFrame(), new Frame(2)).assertWarns("frames without positions");
    assertThrows(FormatException.class, () -> write(format, new Frame(2)));
    for (float value : new float[] {Float.NaN, 3e6f, -1000}) {
      Frame frame = new Frame(1).put(POSITIONS, new float[] {0, value, 0});
      String message = assertThrows(FormatException.class, () -> write(format, frame)).getMessage();
      assertTrue(message.contains("of positions does not fit 8 columns"), message);
    }
  }

  @ParameterizedTest
  @EnumSource
  void unevenStepsAndTimesAreKept(Example format) throws IOException {
    long[] steps = {0, 0, 50, 51, 5_000_000_000L};
    double[] times = {0, 0, 0.1, 7.25, 1e7};
    Frame[] frames = new Frame[steps.length];
    for (int i = 0; i < frames.length; i++) {
      frames[i] = xtcFrame().setStep(steps[i]).setTime(times[i], "ps");
    }
    Parsed parsed = Parsed.of(write(format.name(), frames).text());
    for (int i = 0; i < frames.length; i++) {
      assertEquals(steps[i], parsed.frame(i).step().orElseThrow());
      assertEquals(times[i], parsed.frame(i).time().orElseThrow());
      assertEquals("ps", parsed.frame(i).timeUnit());
    }
  }
}
