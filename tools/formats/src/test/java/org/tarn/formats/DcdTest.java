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
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Frame;
import org.tarn.data.Units;

class DcdTest {
  private static final float[] THIRD_FRAME = {200, 201, 202, 210, 211, 212, 220, 221, 222};

  private final DcdFile file = new DcdFile();

  @ParameterizedTest
  @CsvSource({
    "true, 4, 24",
    "false, 4, 46",
    "true, 8, 46",
    "false, 8, 24",
    "true, 4, 0",
    "false, 4, 0"
  })
  void readsEveryDialect(boolean bigEndian, int markerWidth, int version) throws IOException {
    file.order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    file.markerWidth = markerWidth;
    file.control[19] = version;
    Imported first = Imported.of(file.toArray());
    for (Imported read : List.of(first, first.export("dcd").read())) {
      assertArrayEquals(THIRD_FRAME, read.frame(2).positions());
      assertEquals(List.of(500L, 1000L, 1500L), read.steps());
      assertEquals(List.of(1.0, 2.0, 3.0), read.times());
      assertEquals("ps", read.frame(0).timeUnit());
      assertEquals(Optional.empty(), read.frame(0).cell());
      assertEquals("* A TITLE", read.source().properties().get("title"));
      assertEquals(List.of(), read.warnings());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 4, Integer.MAX_VALUE})
  void countsFramesFromTheRecords(int stated) throws IOException {
    file.control[0] = stated;
    Imported read = Imported.of(file.toArray());
    assertEquals(3, read.frames().size());
    assertEquals(Optional.empty(), read.cut());
    assertMentions(read.warnings(), "the header states " + stated + " frames, but the file has 3");
  }

  @Test
  void fixedAtomsKeepTheirFirstPositions() throws IOException {
    file.control[8] = 1;
    file.free = new long[] {1, 3};
    Imported read = Imported.of(file.toArray());
    float[] expected = {200, 201, 202, 10, 11, 12, 220, 221, 222};
    assertArrayEquals(expected, read.frame(2).positions());
    assertArrayEquals(new int[] {0, 1, 0}, read.values(2, "fixed").ints());
    assertArrayEquals(expected, read.export("dcd").read().frame(2).positions());
    file.free = new long[] {1, 4};
    assertUnreadable(file.toArray(), "the free atom 4 is not one of 3");
  }

  @Test
  void keepsAFourthDimensionAndCharges() throws IOException {
    file.control[11] = 1;
    file.control[12] = 1;
    Imported read = Imported.of(file.toArray());
    assertArrayEquals(THIRD_FRAME, read.frame(2).positions());
    assertArrayEquals(new float[] {203, 213, 223}, read.values(2, "fourth_dimension").floats());
    assertArrayEquals(new float[] {204, 214, 224}, read.values(2, "charges").floats());
    assertMentions(read.export("dcd").warnings, "cannot carry the channel fourth_dimension");
  }

  @Test
  void aVelocityFileHoldsVelocities() throws IOException {
    file.kind = "VELD";
    Imported read = Imported.of(file.toArray()).export("dcd").read();
    assertArrayEquals(THIRD_FRAME, read.values(2, "velocities").floats());
    assertEquals(Optional.empty(), read.frame(2).get("positions"));
  }

  @Test
  void lammpsStepSizesAreInTheRunsUnit() throws IOException {
    file.title = "Written by LAMMPS";
    file.stepSize = 2;
    Imported unknown = Imported.of(file.toArray());
    assertEquals(Units.UNKNOWN, unknown.frame(0).timeUnit());
    assertMentions(unknown.warnings(), "--units");
    Imported real = Imported.of(file.toArray(), ImportOptions.DEFAULT.withUnits("real"));
    assertEquals("fs", real.frame(0).timeUnit());
    assertEquals(List.of(1000.0, 2000.0, 3000.0), real.times());
    assertEquals(real.times(), real.export("dcd").read().times());
  }

  @ParameterizedTest
  @CsvSource({
    "0, 100, 0, 0.2, true",
    "5000, 10, 10, 0.02, true",
    "0, 1, 100, 2, false",
    "0, 1, 0.25, 2, false"
  })
  void timesSurviveEvenWhereStepsCannot(
      int start, int interval, double time, double gap, boolean keepsSteps) throws IOException {
    Frame[] frames = new Frame[4];
    Arrays.setAll(frames, i -> sample(2, start + (long) i * interval, time + i * gap));
    Exported written = Exported.of("dcd", frames);
    Imported read = written.read();
    for (int i = 0; i < frames.length; i++) {
      assertEquals(time + i * gap, read.times().get(i), 1e-9);
    }
    assertEquals(keepsSteps, read.steps().get(3) == start + 3L * interval);
    assertEquals(keepsSteps, written.warnings.isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0, 12.5", "250, 0.5"})
  void aLoneFrameKeepsItsTime(int step, double time) throws IOException {
    assertEquals(List.of(time), Exported.of("dcd", sample(2, step, time)).read().times());
  }

  @Test
  void stepsPass32Bits() throws IOException {
    file.control[1] = 2_000_000_000;
    file.control[2] = 2_000_000_000;
    Imported read = Imported.of(file.toArray()).export("dcd").read();
    assertEquals(List.of(2_000_000_000L, 4_000_000_000L, 6_000_000_000L), read.steps());
  }

  @Test
  void refusesCountsThatTheRecordsContradict() {
    file.atoms = 500_000_000;
    assertUnreadable(
        file.toArray(), "frame 0, byte 196: the record of positions has 12 bytes, not 2000000000");
    file.atoms = -3;
    assertUnreadable(file.toArray(), "the atom count -3");
  }
}
