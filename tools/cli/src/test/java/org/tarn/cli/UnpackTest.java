package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Fixtures.cut;
import static org.tarn.cli.Fixtures.gro;
import static org.tarn.cli.Fixtures.pack;
import static org.tarn.cli.Fixtures.steps;
import static org.tarn.cli.Fixtures.write;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnpackTest {
  @TempDir Path folder;
  private Path archive;

  @BeforeEach
  void packTenFrames() throws IOException {
    Path system = gro(folder.resolve("system.gro"), "N");
    archive =
        pack(
            write(folder.resolve("in.trr"), 1, steps(10)),
            "--frames-per-set",
            3,
            "--topology",
            system);
  }

  private Run unpack(String format, String... options) {
    return tarn(
        Stream.concat(
                Stream.of("unpack", archive, "-o", "-", "--format", format), Stream.of(options))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "--frames 2:8:2, 2 4 6",
    "--frames -2:, 8 9",
    "--frames ::-4, 9 5 1",
    "--frames -1, 9",
    "--frames :2, 0 1",
    "--time 0.1:0.3, 1 2 3",
    "--time 700fs:, 7 8 9",
    "--time -5:0, 0",
    "--time 0.7, 7",
    "--time 0.2:0.8 --frames ::-2, 7 5 3",
    "--time :0.6 --frames 1::2, 1 3 5"
  })
  void selectsTheSameFramesFromAFileAndFromAPipe(String options, String steps) throws IOException {
    long[] numbers = Stream.of(steps.split(" ")).mapToLong(Long::parseLong).toArray();
    byte[] expected = Files.readAllBytes(write(folder.resolve("expected.trr"), 1, numbers));
    assertArrayEquals(expected, unpack("trr", options.split(" ")).exits(0).bytes());
    Object[] piped = ("unpack - -o - --format trr " + options).split(" ");
    assertArrayEquals(expected, Run.withInput(Files.readAllBytes(archive), piped).exits(0).bytes());
  }

  @Test
  void findsATimeThatComesTwice() throws IOException {
    archive = pack(write(folder.resolve("twice.trr"), 1, 0, 5, 9, 1, 5, 6), "--frames-per-set", 2);
    byte[] expected = Files.readAllBytes(write(folder.resolve("expected.trr"), 1, 5, 5, 6));
    assertArrayEquals(expected, unpack("trr", "--time", "0.5:0.6").exits(0).bytes());
  }

  @ParameterizedTest
  @CsvSource({"'0-1,4', N CA HW1", "protein, N CA C", "not water, N CA C", "'ALA,11', N CA C HW2"})
  void selectsAtomsWithTheirNames(String atoms, String names) {
    List<String> lines =
        unpack("gro", "--frames", "0", "--atoms", atoms).exits(0).out().lines().toList();
    assertEquals(
        List.of(names.split(" ")),
        lines.subList(2, lines.size() - 1).stream()
            .map(line -> line.substring(10, 15).strip())
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"xtc", "trr", "dcd", "nc", "lammpstrj", "xyz", "extxyz", "pdb", "gro", "gro.gz"})
  void everyFormatIsTheSameInAFileAndOnStandardOutput(String format) throws IOException {
    Path file = folder.resolve("out." + format);
    tarn("unpack", archive, "-o", file, "--frames", "::3").exits(0);
    assertArrayEquals(Files.readAllBytes(file), unpack(format, "--frames", "::3").exits(0).bytes());
    tarn("verify", pack(file)).prints("4 frames");
  }

  @Test
  void saysWhatTheFormatCannotCarry() {
    unpack("xtc").exits(0, "velocities");
    assertFalse(unpack("xtc", "--channels", "positions").exits(0).err().contains("velocities"));
  }

  @Test
  void refusesSelectionsOfWhatIsNotThere() {
    unpack("trr", "--frames", "10:").exits(1, "has 10 frames, and none is selected");
    unpack("trr", "--time", "5:6").exits(1, "none is selected");
    unpack("trr", "--frames", "::0").exits(2, "--frames");
    unpack("trr", "--time", "1nm:").exits(2, "does not convert");
    unpack("trr", "--atoms", "5-12").exits(2, "12");
    unpack("trr", "--channels", "forces").exits(2, "choose from positions, velocities");
    unpack("xtx").exits(2, "did you mean xtc?");
    tarn("unpack", archive, "-o", "-").exits(2, "--format");
    tarn("unpack", Run.EXAMPLE, "-o", folder.resolve("a.trr")).exits(1, "not a Tarn archive");
  }

  @Test
  void aCutArchiveGivesItsWholeSetsAndExitsWith3() throws IOException {
    cut(archive, Files.size(archive) * 6 / 10);
    byte[] frames = unpack("trr").exits(3, "truncated").bytes();
    assertTrue(frames.length > 0);
    assertArrayEquals(
        Arrays.copyOf(Files.readAllBytes(folder.resolve("in.trr")), frames.length), frames);
    Run piped =
        Run.withInput(Files.readAllBytes(archive), "unpack", "-", "-o", "-", "--format", "trr");
    assertArrayEquals(frames, piped.exits(3, "truncated").bytes());
    unpack("trr", "--frames", ":2").exits(0, "truncated");
    tarn("pack", archive, "-o", folder.resolve("again.tarn")).exits(3, "truncated");
    tarn("cat", archive, "-o", folder.resolve("cat.tarn")).exits(3, "truncated");
  }
}
