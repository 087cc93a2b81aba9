package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.codec.Profile;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.data.Values;

/** What the writer does to floats before they are tiles, which its own check cannot see. */
class DefaultFloatsTest {
  private static final int ATOMS = 300;
  private static final int[] ODD = {
    0, 0x80000000, 0x7FC00001, 0xFFC00002, 0x7F800001, 0xFF800000, 1
  };

  @TempDir Path folder;

  /** Six significant digits, as LAMMPS prints them. */
  private Path dump(String name, int firstStep) throws IOException {
    Random random = new Random(firstStep);
    double[] numbers = random.doubles(3 * ATOMS, -20, 20).toArray();
    StringBuilder text = new StringBuilder();
    for (int step = firstStep; step < firstStep + 8; step++) {
      text.append("ITEM: TIMESTEP\n" + step + "\nITEM: NUMBER OF ATOMS\n" + ATOMS)
          .append("\nITEM: BOX BOUNDS pp pp pp\n" + "-20 20\n".repeat(3))
          .append("ITEM: ATOMS id x y z");
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] += 0.01 * random.nextGaussian();
        text.append(i % 3 == 0 ? "\n" + (i / 3 + 1) + " " : " ");
        text.append(
            Math.abs(numbers[i]) < 0.1 ? "-0" : String.format(Locale.ROOT, "%g", numbers[i]));
      }
      text.append('\n');
    }
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void valuesThatLeaveTheirGridKeepTheirBits() throws IOException {
    Path file = dump("a.lammpstrj", 0);
    Path free = Fixtures.pack(file);
    Path kept = folder.resolve("kept.tarn");
    tarn("pack", file, "-o", kept, "--profile", "standard").exits(0);
    try (TarnReader one = TarnReader.open(free);
        TarnReader other = TarnReader.open(kept)) {
      for (int n = 0; n < 8; n++) {
        Values off = one.read(n).get(Channel.POSITIONS).orElseThrow();
        Values on = other.read(n).get(Channel.POSITIONS).orElseThrow();
        assertEquals(List.of(false, true), List.of(off.grid().isPresent(), on.grid().isPresent()));
        assertArrayEquals(on.doubles(), off.doubles());
      }
    }
    Restored.assertGives(free, file);
    Restored.assertGives(Fixtures.pack(kept), file);
    Restored.assertGives(Fixtures.pack(free, "--profile", "standard"), file);
  }

  @Test
  void framesThatStayOutsideTheProfileGetAWarning() throws IOException {
    Path archive = Fixtures.pack(dump("a.lammpstrj", 0));
    Path more = dump("b.lammpstrj", 8);
    tarn("pack", more, "-o", archive, "--append", "--profile", "standard")
        .exits(0, "need the standard-2 profile");
    for (Profile profile : List.of(Profile.STANDARD, Profile.STANDARD_2)) {
      List<String> warnings = new ArrayList<>();
      WriterOptions options =
          WriterOptions.DEFAULT.withProfile(profile).withWarnings(warnings::add);
      try (TarnReader reader = TarnReader.open(archive);
          TarnWriter writer = TarnWriter.create(OutputStream.nullOutputStream(), options)) {
        writer.copyFrom(reader);
      }
      assertEquals(profile == Profile.STANDARD ? 1 : 0, warnings.size());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "molecular-float"})
  void zerosAndNansAreToldApartInFramesThatLookRepeated(String codec) throws IOException {
    Random random = new Random(1);
    List<float[]> frames = new ArrayList<>();
    for (int n = 0; n < 60; n++) {
      float[] values = new float[3 * ATOMS];
      for (int i = 0; i < values.length; i++) {
        boolean isOdd = n < 2 * ODD.length || i / 3 % 4 == 3 || random.nextInt(200) == 0;
        values[i] =
            isOdd
                ? Float.intBitsToFloat(ODD[(n < 2 * ODD.length ? n / 2 : n / 12) % ODD.length])
                : (float) (0.01 * i + 0.001 * random.nextGaussian());
      }
      frames.add(values);
    }
    Path archive = folder.resolve("odd.tarn");
    Channel channel = Channel.perAtom(Channel.POSITIONS, ElementType.F32, 3, Units.NANOMETRE);
    List<String> warnings = new ArrayList<>();
    WriterOptions options = WriterOptions.DEFAULT.withWarnings(warnings::add);
    try (TarnWriter writer =
        TarnWriter.create(archive, codec.isEmpty() ? options : options.withCodec(codec))) {
      for (float[] values : frames) {
        writer.write(new Frame().reset(ATOMS).put(Values.of(channel, values.clone())));
      }
    }
    assertEquals(List.of(), warnings);
    try (TarnReader reader = TarnReader.open(archive)) {
      for (int n = 0; n < frames.size(); n++) {
        float[] back = reader.read(n).get(Channel.POSITIONS).orElseThrow().floats();
        assertArrayEquals(bytesOf(frames.get(n)), bytesOf(back), "frame " + n);
      }
    }
  }

  private static byte[] bytesOf(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
    bytes.asFloatBuffer().put(values);
    return bytes.array();
  }
}
