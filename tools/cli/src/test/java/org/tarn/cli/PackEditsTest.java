package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.TarnReader;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Units;

/** What pack leaves out or changes when it is told to, and that the archive says so. */
class PackEditsTest {
  private static final Path DIALECTS =
      Run.ROOT.resolve("tools/formats/src/test/resources/org/tarn/formats/dialects");

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out.tarn");
  }

  private <T> List<T> each(Function<Frame, T> property) throws IOException {
    List<T> all = new ArrayList<>();
    try (TarnReader reader = TarnReader.open(out());
        FrameSource frames = reader.frames()) {
      for (Frame frame = new Frame(); frames.next(frame); ) {
        all.add(property.apply(frame));
      }
    }
    return all;
  }

  private List<Long> steps() throws IOException {
    return each(frame -> frame.step().orElseThrow());
  }

  private List<String> times() throws IOException {
    return each(frame -> frame.time().orElseThrow() + " " + frame.timeUnit());
  }

  private Path xtc(String name, long... steps) throws IOException {
    return Fixtures.write(folder.resolve(name), 0, steps);
  }

  @ParameterizedTest
  @CsvSource({"--frames, ::2", "--atoms, not 0"})
  void aStepIsRecordedEachTimeThatFramesGoThroughIt(String option, String text) throws IOException {
    Path once = Fixtures.pack(xtc("a.xtc", Fixtures.steps(8)), option, text);
    for (int round = 0; round < 2; round++) {
      tarn("pack", once, "-o", out(), "--append", option, text).exits(0);
      try (TarnReader first = TarnReader.open(once);
          TarnReader second = TarnReader.open(out())) {
        Loss step = first.metadata().losses().get(0);
        assertEquals(List.of(step), first.metadata().losses());
        assertEquals(List.of(step, step), second.metadata().losses());
      }
    }
  }

  @Test
  void skippedDamageIsListedAndRecorded() throws IOException {
    Path dump = DIALECTS.resolve("lammps-killed-then-appended.lammpstrj");
    tarn("pack", dump, "-o", out()).exits(1, "line 38", "--skip-damaged");
    tarn("pack", dump, "-o", out(), "--skip-damaged").exits(3, "skipped lines 27 to 38");
    assertEquals(List.of(0L, 100L, 100L, 200L, 300L), steps());
    tarn("info", out())
        .prints("the damaged lines 27 to 38 of lammps-killed-then-appended.lammpstrj");
  }

  @Test
  void anXtcWithAZeroedSector() throws IOException {
    byte[] bytes = Files.readAllBytes(Run.EXAMPLE);
    Arrays.fill(bytes, 512 * 200, 512 * 201, (byte) 0);
    Run.withInput(bytes, "pack", "-", "-o", out(), "--skip-damaged")
        .exits(3, "skipped bytes", "after 3 frames");
    assertEquals(19, steps().size());
    tarn("pack", Run.EXAMPLE, "-o", out(), "--force", "--skip-damaged").exits(0);
  }

  @Test
  void strippingTheWaterIsOneCommand() throws IOException {
    String frame =
        """
        mixed t= %d
            3
            1SOL     OW    1   0.100   0.200   0.300
            2LYS     CA    2   1.100   1.200   1.%d00
            3SOL     OW    3   2.100   2.200   2.300
           3.00000   3.00000   3.00000
        """;
    Path first = Files.writeString(folder.resolve("a.gro"), frame.formatted(1, 3));
    Path second = Files.writeString(folder.resolve("b.gro"), frame.formatted(2, 4));
    tarn("pack", first, "-o", out(), "--atoms", "not water").exits(0);
    tarn("pack", first, second, "-o", out(), "--atoms", "not water", "--append").exits(0);
    assertEquals(
        List.of("[1.1, 1.2, 1.3]", "[1.1, 1.2, 1.4]"), each(f -> Arrays.toString(f.positions())));
    tarn("unpack", out(), "-o", "-", "--format", "gro").prints("2LYS     CA    1   1.100");
    tarn("info", out()).prints("all atoms but 'not water'");
    tarn("pack", out(), "-o", folder.resolve("again.tarn"), "--atoms", "1").exits(2, "no atom 1");
    tarn("pack", Run.EXAMPLE, "-o", folder.resolve("again.tarn"), "--atoms", "water")
        .exits(2, "needs a topology");
  }

  @Test
  void atomsOfAnArchiveAreTheOnesThatUnpackGives() throws IOException {
    Path whole = folder.resolve("whole.tarn");
    tarn("pack", Run.EXAMPLE, "-o", whole, "--frames", ":3").exits(0);
    tarn("pack", whole, "-o", out(), "--atoms", "5-700,7000").exits(0);
    assertArrayEquals(
        tarn("unpack", whole, "-o", "-", "--format", "xtc", "--atoms", "5-700,7000").bytes(),
        tarn("unpack", out(), "-o", "-", "--format", "xtc").bytes());
  }

  @Test
  void atomZeroIsTheLowestIdInEveryFrame() throws IOException {
    tarn("pack", DIALECTS.resolve("lammps-netcdf-unsorted.nc"), "-o", out(), "--atoms", "0")
        .exits(0);
    assertEquals(List.of(1, 1), each(frame -> frame.get("id").orElseThrow().ints()[0]));
  }

  @ParameterizedTest
  @CsvSource({"::2, 0 20 40 60", "1:5:3, 10 40", "-3:, 40 50 60", "-1, 60", "4, 40", ":-5, 0 10"})
  void framesAreCountedAcrossPartsThatShareSome(String slice, String expected) throws IOException {
    tarn(
            "pack",
            xtc("a.xtc", 0, 10, 20, 30),
            xtc("b.xtc", 20, 30, 40),
            xtc("c.xtc", 40, 50, 60),
            "-o",
            out(),
            "--frames=" + slice)
        .exits(0);
    assertEquals(expected, steps().stream().map(String::valueOf).collect(Collectors.joining(" ")));
    tarn("info", out()).prints("by --frames");
  }

  @Test
  void aSliceOfEverythingIsNoLossAndOneOfNothingIsRefused() throws IOException {
    Path source = xtc("a.xtc", 0, 10);
    tarn("pack", source, "-o", out(), "--frames", "5:").exits(2, "selects none");
    assertFalse(Files.exists(out()));
    tarn("pack", source, "-o", out(), "--frames", "::-1").exits(2, "keeps the order");
    Run.withInput(Files.readAllBytes(source), "pack", "-", "-o", out(), "--frames=-1")
        .exits(2, "pipe");
    tarn("pack", source, "-o", out(), "--frames", ":2").exits(0);
    assertFalse(tarn("info", out()).out().contains("--frames"));
  }

  @Test
  void timesAreSetWhereAFileHasNone() throws IOException {
    Path xyz = Fixtures.xyz(folder.resolve("a.xyz"), 4);
    tarn("pack", xyz, "-o", out(), "--t0", "1").exits(2, "give --dt too");
    tarn("pack", xyz, "-o", out(), "--dt", "2nm").exits(2, "is not a time");
    tarn("pack", xyz, "-o", out(), "--dt", "0").exits(2, "above 0");
    tarn("pack", xyz, "-o", out(), "--dt", "0.1", "--t0", "0.001ns", "--frames", "1:").exits(0);
    assertEquals(List.of("1.1 ps", "1.2 ps", "1.3 ps"), times());
  }

  @Test
  void timesRunOnAcrossPartsAndAppends() throws IOException {
    Path last = xtc("c.xtc", 40, 50);
    tarn("pack", xtc("a.xtc", 0, 10, 20), xtc("b.xtc", 20, 30), "-o", out(), "--dt", "500fs")
        .exits(0);
    tarn("pack", last, "-o", out(), "--dt", "500fs", "--append").exits(0);
    tarn("pack", last, "-o", out(), "--dt", "500fs", "--append").exits(0, "has already");
    assertEquals(List.of("0.0 ps", "0.5 ps", "1.0 ps", "1.5 ps", "2.0 ps", "2.5 ps"), times());
    tarn("info", out()).prints("the own times of a.xtc");
  }

  @Test
  void anAppendedRestartGetsTheTimesThatOnePackGives() throws IOException {
    tarn("pack", xtc("a.xtc", 0, 10, 20), "-o", out(), "--dt", "1").exits(0);
    tarn("pack", xtc("b.xtc", 10, 20, 30), "-o", out(), "--dt", "1", "--append").exits(0);
    assertEquals(List.of(0L, 10L, 20L, 30L), steps());
    assertEquals(List.of("0.0 ps", "1.0 ps", "2.0 ps", "3.0 ps"), times());
  }

  @Test
  void anotherFileOfTheSameNameFollowsTheLastTime() throws IOException {
    tarn("pack", xtc("md.xtc", 0, 10), "-o", out(), "--dt", "1").exits(0);
    Path next =
        Fixtures.write(Files.createDirectory(folder.resolve("2")).resolve("md.xtc"), 1, 0, 10);
    tarn("pack", next, "-o", out(), "--dt", "1", "--append").exits(0);
    tarn("pack", next, "-o", out(), "--dt", "1", "--append").exits(0, "has already");
    assertEquals(List.of("0.0 ps", "1.0 ps", "2.0 ps", "3.0 ps"), times());
  }

  @ParameterizedTest
  @ValueSource(strings = {"xyz", "gro", "pdb", "lammpstrj", "dcd", "nc", "trr"})
  void newTimesReplaceThoseInTitlesAndHeaders(String format) throws IOException {
    Path source = folder.resolve("source." + format);
    tarn("pack", DIALECTS.resolve("cp2k-step-time-in-remark.pdb"), "-o", out()).exits(0);
    tarn("unpack", out(), "-o", source).exits(0);
    tarn("pack", source, "-o", out(), "--force", "--dt", "2ps", "--t0", "10ps").exits(0);
    tarn("unpack", out(), "-o", source, "--force").exits(0);
    tarn("pack", source, "-o", out(), "--force").exits(0);
    List<Double> times =
        each(
            frame ->
                frame.time().orElseThrow() * Units.factor(frame.timeUnit(), "ps").orElseThrow());
    assertArrayEquals(
        new double[] {10, 12, 14}, times.stream().mapToDouble(time -> time).toArray(), 1e-5);
  }

  @Test
  void aFirstTimeAloneShiftsAll() throws IOException {
    tarn("pack", DIALECTS.resolve("cp2k-step-time-in-remark.pdb"), "-o", out(), "--t0", "1")
        .exits(0);
    assertEquals(List.of("1000.0 fs", "1005.0 fs", "1010.0 fs"), times());
  }

  @Test
  void anOptionWithoutEffectIsReported() throws IOException {
    tarn("pack", xtc("a.xtc", 0), "-o", out(), "--units", "real", "--dcd-cell", "matrix")
        .exits(0, "--units has no effect", "--dcd-cell has no effect");
    tarn("pack", DIALECTS.resolve("amber-restart.ncrst"), "-o", out(), "--force", "--skip-damaged")
        .exits(0, "--skip-damaged has no effect");
  }

  @Test
  void aDumpIsTriclinicFromItsFirstFrameIfAnyCellIsTilted() throws IOException {
    String frame = "1\nLattice=\"5 0 0 %d 5 0 0 0 5\"\nH 0 0 0\n";
    Path shear =
        Files.writeString(folder.resolve("shear.xyz"), frame.formatted(0) + frame.formatted(1));
    String dump =
        tarn("unpack", Fixtures.pack(shear), "-o", "-", "--format", "lammpstrj").exits(0).out();
    assertEquals(
        2, dump.lines().filter(line -> line.startsWith("ITEM: BOX BOUNDS xy xz yz")).count());
  }

  @Test
  void sourcesAreRestoredWithTheirDamageAndTheirOwnTimes() throws IOException {
    byte[] bytes = Files.readAllBytes(xtc("whole.xtc", 0, 10, 20, 30));
    Arrays.fill(bytes, bytes.length / 4, bytes.length / 2, (byte) 0);
    Path damaged = Files.write(folder.resolve("damaged.xtc"), bytes);
    for (Path source :
        List.of(damaged, DIALECTS.resolve("lammps-killed-then-appended.lammpstrj"))) {
      tarn("pack", source, "-o", out(), "--force", "--skip-damaged", "--dt", "3").exits(3);
      tarn("restore", out(), "-o", folder.resolve("back")).exits(0);
      assertEquals(
          -1, Files.mismatch(source, folder.resolve("back").resolve(source.getFileName())));
    }
  }
}
