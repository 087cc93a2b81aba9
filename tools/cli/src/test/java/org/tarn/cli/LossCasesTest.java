package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.TarnReader;

/** Files as simulation programs leave them, on which a join or an option could lose data. */
class LossCasesTest {
  private static final Path CASES = Run.ROOT.resolve("tools/cli/src/test/resources/loss");
  private static final Path REPLICA = CASES.resolve("replica1.xtc");
  private static final Path VELOCITIES = CASES.resolve("with-velocities.trr");

  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameTheOutput() {
    out = folder.resolve("out.tarn");
  }

  private List<Double> times() throws IOException {
    List<Double> times = new ArrayList<>();
    try (TarnReader reader = TarnReader.open(out)) {
      for (long n = 0; n < reader.frameCount(); n++) {
        times.add(reader.read(n).time().orElseThrow());
      }
    }
    return times;
  }

  @Test
  void partsInTheOrderOfAShellAreAllKeptAndCanBeSorted() throws IOException {
    Path parts = CASES.resolve("parts-in-glob-order");
    List<Object> command = new ArrayList<>(List.of("pack", "-o", out, "--force"));
    Fixtures.filesIn(parts).forEach(name -> command.add(parts.resolve(name)));
    Run unsorted = tarn(command.toArray()).exits(0, "md2.xtc", "--sort", "--drop-overlap");
    assertEquals(1, unsorted.err().lines().count());
    assertEquals(22, times().size());
    command.add("--sort");
    assertEquals("", tarn(command.toArray()).exits(0).err());
    assertEquals(IntStream.range(0, 22).mapToObj(n -> 2.0 * n).toList(), times());
  }

  @ParameterizedTest
  @CsvSource({
    "openmm-stage1-every-100.dcd, openmm-stage2-every-200.dcd, 10",
    "replica1.xtc, replica2-trimmed.xtc, 20",
    "replica1.xtc, replica1-other-cell.xtc, 22",
    "before-crash.xtc, after-restart.xtc, 18"
  })
  void filesThatShareStepsKeepAllTheirFrames(String first, String second, int frames)
      throws IOException {
    tarn("pack", CASES.resolve(first), CASES.resolve(second), "-o", out).exits(0, "backwards");
    assertEquals(frames, times().size());

    Path one = folder.resolve("one.tarn");
    tarn("pack", CASES.resolve(first), "-o", one).exits(0);
    tarn("pack", CASES.resolve(second), "-o", out, "--force").exits(0);
    tarn("pack", one, out, "-o", out, "--force").exits(0, "backwards");
    assertEquals(frames, times().size());

    tarn("pack", CASES.resolve(second), "-o", one, "--append").exits(0, "overlap", "backwards");
    tarn("compare", one, out, "--tolerance", 0).exits(0);
  }

  @Test
  void aDroppedChannelIsNamedByInfoCompareAndUnpack() {
    tarn("pack", VELOCITIES, "--channels", "positions", "-o", out).exits(0);
    tarn("info", out).prints("velocities: dropped by --channels");
    tarn("compare", VELOCITIES, out).exits(0).prints("velocities", "missing");
    tarn("compare", VELOCITIES, out, "--tolerance", 0).exits(1, "velocities missing");
    tarn("unpack", out, "-o", folder.resolve("back.trr")).exits(0, "is lossy (velocities: dropped");
  }

  @Test
  void unpackSaysInOneLineThatAnArchiveIsLossy() throws IOException {
    tarn("pack", REPLICA, "-o", out).exits(0);
    assertEquals("", tarn("unpack", out, "-o", folder.resolve("a.xtc")).exits(0).err());
    tarn("pack", REPLICA, "-o", out, "--force", "--precision", "0.01nm").exits(0);
    Run piped =
        Run.withInput(Files.readAllBytes(out), "unpack", "-", "-o", folder.resolve("b.xtc"));
    assertEquals(1, piped.exits(0, "lossy (positions: rounded to a grid").err().lines().count());
  }

  @Test
  void compareReportsCellsAndTimes() {
    tarn("compare", REPLICA, CASES.resolve("replica1-other-cell.xtc"))
        .exits(0)
        .prints("cells", "by 1.5 nm", "times", "at 2000 ps");
  }

  @ParameterizedTest
  @CsvSource({
    "--precision, 1000, 0.001nm",
    "--precision, 100, 0.01nm",
    "--precision, 3, 0.001nm",
    "--precision, 1, 1nm",
    "--max-error, 1000, 0.001nm",
    "--precision, velocities=1000, 1000nm/ps"
  })
  void aBareNumberThatWouldWipeOutTheValuesIsRefused(String option, String amount, String hint) {
    tarn("pack", VELOCITIES, option, amount, "-o", out).exits(2, "wipe out", hint);
    assertFalse(Files.exists(out));
    String unit = amount.startsWith("velocities") ? "nm/ps" : "nm";
    tarn("pack", VELOCITIES, option, amount + unit, "-o", out).exits(0);
  }

  @Test
  void aPatternAfterTheOutputOptionOverwritesNoTrajectory() throws IOException {
    Path first = Files.copy(REPLICA, folder.resolve("g1.xtc"));
    tarn("pack", "--force", "-o", first, CASES.resolve("replica2-trimmed.xtc")).exits(2, "g1.xtc");
    assertArrayEquals(Files.readAllBytes(REPLICA), Files.readAllBytes(first));
  }

  @Test
  void appendingExactFramesToRoundedOnesSaysSo() {
    tarn("pack", VELOCITIES, "--precision", "0.01nm", "-o", out).exits(0);
    Run append = tarn("pack", VELOCITIES, "-o", out, "--append").exits(0, "it has rounded ones");
    assertFalse(append.err().contains("already"));
  }

  @Test
  void anOptionThatSaysHowToReadAFileHasNoEffectOnAnArchive() {
    tarn("pack", REPLICA, "-o", out).exits(0);
    tarn("pack", out, "-o", out, "--force", "--units", "real").exits(0, "--units", "no effect");
  }

  @Test
  void catRecordsATornEnd() throws IOException {
    tarn("pack", REPLICA, "-o", out, "--frames-per-set", 2).exits(0);
    Fixtures.cut(out, Files.size(out) / 2);
    Path joined = folder.resolve("joined.tarn");
    assertEquals(1, tarn("cat", out, "-o", joined).exits(3, "can be read").err().lines().count());
    tarn("info", joined).prints("dropped the cut end of out.tarn, after");
  }
}
