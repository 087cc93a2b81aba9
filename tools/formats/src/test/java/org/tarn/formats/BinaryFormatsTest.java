package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.tarn.formats.Exported.assertRefused;
import static org.tarn.formats.Exported.sample;
import static org.tarn.formats.Imported.assertMentions;
import static org.tarn.formats.Imported.assertUnreadable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Units;
import org.tarn.formats.internal.ByteInput;

/** What holds for each of the binary formats. */
class BinaryFormatsTest {
  private static Frame[] frames(int count) {
    Frame[] frames = new Frame[count];
    Arrays.setAll(frames, i -> sample(12, i, 2.0 * i));
    return frames;
  }

  private static byte[] file(String format, int count) throws IOException {
    return Exported.of(format, frames(count)).bytes;
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "trr", "dcd", "netcdf"})
  void aCutAtAnyByteKeepsTheWholeFrames(String format) throws IOException {
    byte[] whole = file(format, 3);
    List<Integer> ends = List.of(file(format, 1).length, file(format, 2).length);
    Imported all = Imported.of(whole);
    assertEquals(format, all.source().format());
    assertEquals(Optional.empty(), all.cut());
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      if (length < ends.get(0)) {
        assertUnreadable(cut, "run/in.dat: ");
        continue;
      }
      Imported read = Imported.of(cut);
      int kept = length < ends.get(1) ? 1 : 2;
      assertEquals(kept, read.frames().size());
      assertArrayEquals(all.frame(kept - 1).positions(), read.frame(kept - 1).positions());
      // Between frames, only NetCDF's count is trusted enough to show that one is missing.
      boolean shows = !ends.contains(length) || format.equals("netcdf");
      assertEquals(
          shows
              ? Optional.of(new TrajectoryReader.Cut("run/in.dat", kept, length))
              : Optional.empty(),
          read.cut());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "trr", "dcd", "netcdf", "ncrst"})
  void anyChangedByteGivesFramesOrAClearError(String format) throws IOException {
    byte[] whole = file(format, format.equals("ncrst") ? 1 : 2);
    int errors = 0;
    for (int at = 0; at < whole.length; at++) {
      for (int mask : new int[] {0x01, 0x7F, 0x80}) {
        byte[] changed = whole.clone();
        changed[at] = (byte) (changed[at] ^ mask);
        try {
          assertFalse(Imported.of(changed).frames().isEmpty());
        } catch (FormatException e) {
          assertMentions(e.getMessage(), "byte ");
          errors++;
        }
      }
    }
    assertTrue(errors > 100, "errors: " + errors);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "trr", "dcd"})
  void damagePast4GiBIsReportedAtItsByte(String format) throws IOException {
    long start = 5_000_000_000L;
    int second = file(format, 1).length;
    ByteInput in =
        new ByteInput(
            new GapStream(new byte[0], start, Bytes.withInt(file(format, 3), second, 77)));
    in.discard(start);
    FrameSource source = GapStream.read(format, in);
    assertTrue(source.next(new Frame()));
    assertMentions(
        assertThrows(FormatException.class, () -> source.next(new Frame())),
        "byte " + (start + second));
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "trr", "dcd"})
  void damageInTheMiddleNamesFileFrameAndByte(String format) throws IOException {
    int second = file(format, 1).length;
    assertUnreadable(
        Bytes.withInt(file(format, 3), second, 77), "run/in.dat: frame 1, byte " + second + ": ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "trr", "dcd", "netcdf"})
  void unevenStepsAreKeptOrTheLossIsSaid(String format) throws IOException {
    Exported written =
        Exported.of(
            format, sample(12, 0, 0), sample(12, 0, 0.5), sample(12, 50, 0.75), sample(12, 51, 9));
    if (format.equals("dcd")) {
      assertMentions(written.warnings, "cannot carry these steps");
      assertMentions(written.warnings, "cannot carry times that do not rise evenly");
    } else {
      assertEquals(List.of(0L, 0L, 50L, 51L), written.read().steps());
      assertEquals(List.of(0.0, 0.5, 0.75, 9.0), written.read().times());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "trr", "dcd", "netcdf"})
  void aStepPast32BitsIsKeptOrTheLossIsSaid(String format) throws IOException {
    Exported written = Exported.of(format, sample(3, 5_000_000_000L, 1e7));
    if (format.equals("netcdf")) {
      assertEquals(List.of(5_000_000_000L), written.read().steps());
    } else {
      assertMentions(written.warnings, " steps");
    }
    assertEquals(1e7, written.read().times().get(0), 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "trr", "dcd", "netcdf"})
  void refusesAChangingAtomCountAndAnEmptyExport(String format) {
    assertRefused(
        "frame 1: the atom count changes from 1 to 2", format, sample(1, 0, 0), sample(2, 1, 1));
    assertRefused("there is no frame", format);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "dcd"})
  void saysWhatIsLeftOut(String format) throws IOException {
    Frame first = sample(1, 0, 0).put(Channel.positions(Units.REDUCED), new float[] {1, 2, 3});
    first.setCell(first.cell().orElseThrow().withOrigin(1, 1, 1).withPeriodic(true, true, false));
    Frame second =
        new Frame(1).put(Channel.perAtom("velocities", ElementType.F32, 3, "nm/ps"), new float[3]);
    Exported written = Exported.of(format, first, second);
    for (String loss :
        List.of(
            "is reduced",
            "origin",
            "periodic",
            "the channel velocities",
            "frames without positions")) {
      assertMentions(written.warnings, loss);
    }
    assertEquals(1, written.read().frames().size());
    assertArrayEquals(new float[] {1, 2, 3}, written.read().frame(0).positions());
  }

  @ParameterizedTest
  @ValueSource(strings = {"dcd", "netcdf"})
  void anUnknownCountIsCorrectedInAFileAndReportedInAStream(String format, @TempDir Path folder)
      throws IOException {
    Path path = folder.resolve("out");
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    TrajectoryWriter toFile = OutputFormat.of(format).open(path, "out", ExportOptions.DEFAULT);
    TrajectoryWriter toStream = OutputFormat.of(format).open(stream, "out", ExportOptions.DEFAULT);
    try (toFile;
        toStream) {
      for (Frame frame : frames(3)) {
        toFile.write(frame);
        toStream.write(frame);
      }
    }
    assertArrayEquals(file(format, 3), Files.readAllBytes(path));
    assertEquals(List.of(), toFile.warnings());
    assertMentions(toStream.warnings(), "cannot be corrected to say 3 frames");
    assertEquals(3, Imported.of(stream.toByteArray()).frames().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"samples/xtc", "samples/trr", "trajectories"})
  void gromacsFilesComeBackByteForByte(String name) throws IOException {
    Path folder = Path.of(System.getProperty("tarn.root"), "..", "shared", name);
    assumeTrue(Files.isDirectory(folder), "no shared files");
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> files = all.filter(path -> path.toString().matches(".*\\.(xtc|trr)")).toList();
      assertFalse(files.isEmpty());
      for (Path path : files) {
        byte[] bytes = Files.readAllBytes(path);
        assertEquals(
            -1,
            Arrays.mismatch(bytes, Imported.of(bytes).export(path.toString()).bytes),
            path::toString);
      }
    }
  }
}
