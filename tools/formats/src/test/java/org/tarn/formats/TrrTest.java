package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tarn.formats.Imported.assertUnreadable;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;

class TrrTest {
  private static final double[] BOX = {3, 0, 0, 0.5, 4, 0, 0.25, 0.75, 5};
  private static final double[] VIRIAL = {1, 2, 3, 4, 5, 6, 7, 8, 9};
  private static final double[] NONE = {};

  /** Appends a frame of one atom. The blocks are box, virial, pressure, x, v and f. */
  private static Bytes frame(Bytes file, int width, int step, double lambda, double[]... blocks) {
    long[] size = Arrays.stream(blocks).mapToLong(block -> (long) width * block.length).toArray();
    file.ints(1993, 13, 12).text("GMX_trn_file");
    file.ints(0, 0, size[0], size[1], size[2], 0, 0, size[3], size[4], size[5], 1, step, 0);
    file.reals(width, step / 4.0, lambda);
    Arrays.stream(blocks).forEach(block -> file.reals(width, block));
    return file;
  }

  private static double[] every(int stride, int step) {
    return step % stride == 0 ? new double[] {stride + 0.1, step, -0.0} : NONE;
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8})
  void keepsEachChannelsStrideAndBits(int width) throws IOException {
    Bytes file = Bytes.bigEndian();
    for (int step = 0; step <= 30; step++) {
      frame(
          file,
          width,
          step,
          step / 32.0,
          BOX,
          NONE,
          NONE,
          every(2, step),
          every(3, step),
          every(5, step));
    }
    Imported read = Imported.of(file.toArray());
    assertEquals(31, read.frames().size());
    for (int step = 0; step <= 30; step++) {
      for (var channel : Map.of("positions", 2, "velocities", 3, "forces", 5).entrySet()) {
        double[] expected =
            Arrays.stream(every(channel.getValue(), step))
                .map(v -> width == 4 ? (float) v : v)
                .toArray();
        assertArrayEquals(
            expected, read.frame(step).get(channel.getKey()).map(Values::doubles).orElse(NONE));
      }
      assertEquals(step / 32.0, read.values(step, "lambda").doubles()[0]);
      assertEquals(step / 4.0, read.times().get(step));
      assertArrayEquals(BOX, read.cell(step));
    }
    Exported written = read.export("trr");
    assertArrayEquals(file.toArray(), written.bytes);
    assertEquals(List.of(), written.warnings);
  }

  @Test
  void keepsVirialAndPressure() throws IOException {
    byte[] file =
        frame(Bytes.bigEndian(), 8, 0, 0, BOX, VIRIAL, BOX, every(1, 0), NONE, NONE).toArray();
    Imported read = Imported.of(file);
    assertArrayEquals(VIRIAL, read.values(0, "virial").doubles());
    assertArrayEquals(BOX, read.values(0, "pressure").doubles());
    assertArrayEquals(file, read.export("trr").bytes);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 9})
  void tellsNoBoxFromABoxOfZeros(int numbers) throws IOException {
    byte[] file =
        frame(Bytes.bigEndian(), 4, 0, 0, new double[numbers], NONE, NONE, every(1, 0), NONE, NONE)
            .toArray();
    Imported read = Imported.of(file);
    assertEquals(Optional.empty(), read.frame(0).cell());
    assertArrayEquals(file, read.export("trr").bytes);
  }

  @Test
  void convertsUnits() throws IOException {
    Frame frame =
        new Frame(1)
            .setStep(0)
            .setTime(1500, "fs")
            .setCell(UnitCell.orthorhombic(10, 20, 30, Units.ANGSTROM))
            .put(Channel.positions(Units.ANGSTROM), new float[] {5, 10, 20})
            .put(
                Channel.perAtom("velocities", ElementType.F32, 3, "angstrom/fs"),
                new float[] {1, 2, 3})
            .put(
                Channel.perAtom("forces", ElementType.F32, 3, "kcal/mol/angstrom"),
                new float[] {1, 0, 0});
    Imported read = Exported.of("trr", frame).read();
    assertEquals(List.of(1.5), read.times());
    assertArrayEquals(new double[] {1, 0, 0, 0, 2, 0, 0, 0, 3}, read.cell(0));
    assertArrayEquals(new float[] {0.5f, 1, 2}, read.frame(0).positions());
    assertArrayEquals(new float[] {100, 200, 300}, read.values(0, "velocities").floats());
    assertArrayEquals(new float[] {41.84f, 0, 0}, read.values(0, "forces").floats());
  }

  @Test
  void refusesHeadersThatContradictThemselves() {
    Bytes file = frame(Bytes.bigEndian(), 4, 0, 0, BOX, NONE, NONE, every(1, 0), NONE, NONE);
    byte[] manyAtoms = Bytes.withInt(file.toArray(), 64, 170_000_000);
    assertUnreadable(manyAtoms, "do not fit 170000000 atoms");
    assertUnreadable(Bytes.withInt(manyAtoms, 52, 2_040_000_000), "cut off before its first frame");
    frame(file, 8, 1, 0, BOX, NONE, NONE, every(1, 0), NONE, NONE);
    assertUnreadable(file.toArray(), "frame 1, byte 132: the file mixes single and double");
  }
}
