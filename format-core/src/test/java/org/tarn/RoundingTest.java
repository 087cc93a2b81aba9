package org.tarn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.Fixtures.POSITIONS;
import static org.tarn.Fixtures.WRITING;
import static org.tarn.Fixtures.spell;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Metadata;
import org.tarn.data.Units;
import org.tarn.data.Values;

class RoundingTest {
  @Property(tries = 200, seed = "7")
  void theRecordedBoundHolds(
      @ForAll @IntRange(min = -8, max = 24) int magnitude,
      @ForAll boolean byBound,
      @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    List<Frame> frames = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      float[] values = new float[300];
      for (int j = 0; j < values.length; j++) {
        values[j] = Math.scalb(2 * random.nextFloat() - 1, magnitude + i);
      }
      frames.add(new Frame(100).put(POSITIONS, values));
    }
    WriterOptions options =
        byBound
            ? WRITING.withMaxError("positions", "0.005A")
            : WRITING.withPrecision("positions", "0.001nm");
    try (TarnReader reader = Fixtures.open(Fixtures.pack(frames, options))) {
      double bound =
          reader.metadata().losses().stream().mapToDouble(l -> l.promise().amount()).sum();
      assertTrue(!byBound || bound <= 0.0005);
      assertTrue(magnitude > 4 || (bound >= 0.0005 && bound < 0.00054), "bound " + bound);
      for (int i = 0; i < frames.size(); i++) {
        assertArrayEquals(
            frames.get(i).get("positions").orElseThrow().doubles(),
            reader.read(i).get("positions").orElseThrow().doubles(),
            bound);
      }
    }
  }

  @Test
  void convertsThePrecisionToTheChannelsUnit() throws IOException {
    Frame frame =
        new Frame(1).put(Channel.positions(Units.ANGSTROM), new float[] {1.234f, -1.236f, 0});
    byte[] archive = Fixtures.pack(List.of(frame), WRITING.withPrecision("positions", "0.001nm"));
    try (TarnReader reader = Fixtures.open(archive)) {
      Values values = reader.read(0).get("positions").orElseThrow();
      assertEquals(Optional.of(new Grid(100)), values.grid());
      assertArrayEquals(new int[] {123, -124, 0}, values.ints());
      assertEquals(
          "rounded to a grid of 0.01 angstrom", reader.metadata().losses().get(0).method());
    }
  }

  @Test
  void keepsFramesThatNoGridHolds() throws IOException {
    List<Frame> frames = new ArrayList<>();
    for (float odd : new float[] {Float.NaN, Float.NEGATIVE_INFINITY, 3e6f}) {
      frames.add(new Frame(1).put(POSITIONS, new float[] {0.12345f, odd, 1}));
    }
    assertEquals(
        spell(frames), spell(Fixtures.pack(frames, WRITING.withPrecision("positions", "0.001"))));
  }

  @Test
  void leavesACoarserGridAlone() throws IOException {
    List<Frame> frames = Fixtures.frames(0, 2, 3);
    byte[] archive = Fixtures.pack(frames, WRITING.withMaxError("positions", "0.005A"));
    assertEquals(spell(frames), spell(archive));
    try (TarnReader reader = Fixtures.open(archive)) {
      assertEquals(List.<Metadata.Loss>of(), reader.metadata().losses());
    }
  }

  @Test
  void refusesOptionsThatDoNotSuitTheChannel() {
    List<Frame> floats = List.of(new Frame(1).put(Channel.positions(Units.REDUCED), new float[3]));
    assertRefused(floats, WRITING.withCodec("offset"), "without a precision or a maximum error");
    assertRefused(floats, WRITING.withCodec("ofset"), "did you mean offset?");
    assertRefused(floats, WRITING.withCodec("raw:level=3"), "has no parameter 'level'");
    assertRefused(
        floats, WRITING.withPrecision("positions", "1nm"), "give a number without a unit");
    assertThrows(
        IllegalArgumentException.class, () -> WRITING.withPrecision("positions", "0,001nm"));
  }

  private static void assertRefused(List<Frame> frames, WriterOptions options, String reason) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> Fixtures.pack(frames, options))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }
}
