package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Fixtures.contents;
import static org.tarn.cli.Fixtures.gro;
import static org.tarn.cli.Fixtures.pack;
import static org.tarn.cli.Fixtures.steps;
import static org.tarn.cli.Fixtures.write;
import static org.tarn.cli.Fixtures.xyz;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.Metadata;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.OutputFormat;
import org.tarn.formats.TrajectoryWriter;

/** Several inputs, appending and cat. A frame is shown as step:mark, and the mark is its file's. */
class JoinTest {
  @TempDir Path folder;

  private Path part(int mark, String steps) throws IOException {
    long[] numbers = Stream.of(steps.split(" ")).mapToLong(Long::parseLong).toArray();
    return write(folder.resolve(mark + ".trr"), mark, numbers);
  }

  /** Each frame is step:mark. */
  private Path marked(String name, String frames) throws IOException {
    Path file = folder.resolve(name);
    try (TrajectoryWriter writer = OutputFormat.of(name).open(file, name, ExportOptions.DEFAULT)) {
      for (String frame : frames.split(" ", -1)) {
        String[] parts = frame.split(":", -1);
        writer.write(
            Fixtures.frame(Fixtures.ATOMS, Long.parseLong(parts[0]), Float.parseFloat(parts[1])));
      }
    }
    return file;
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0:1 1:1, 2:2 3:2, 0:1 1:1 2:2 3:2, ''",
    "'', 0:1 0:1 50:1, 60:2 60:2 55:2, 0:1 0:1 50:1 60:2 60:2 55:2, ''",
    "'', 0:1 1:1 2:1, 2:1 3:2, 0:1 1:1 2:1 3:2, skipped 1 frame",
    "'', 0:1 1:1 2:1, 2:2 3:2, 0:1 1:1 2:1 2:2 3:2, --drop-overlap",
    "'', 0:1 1:1 2:1, 0:2 1:1 2:2, 0:1 1:1 2:1 0:2 2:2, --sort",
    "'', 0:1 1:1, 1:1 1:1 2:2, 0:1 1:1 1:1 2:2, skipped 1 frame",
    "'', 5:1 6:1, 0:2 1:2, 5:1 6:1 0:2 1:2, 2.trr goes on with step 0 (0 ps) after step 6",
    "--keep-overlap, 0:1 1:1, 1:1 2:2, 0:1 1:1 1:1 2:2, both versions",
    "--drop-overlap=later, 0:1 1:1 2:1, 2:2 3:2, 0:1 1:1 2:1 3:2, dropped 1 overlapping frame",
    "--drop-overlap=later, 0:1 2:1 3:1, 2:2 3:2 4:2 3:2, 0:1 2:1 3:1 4:2 3:2, dropped 2",
    "--drop-overlap=later, 0:1 1:1 2:1, 2:1 3:2, 0:1 1:1 2:1 3:2, skipped 1 frame",
    "--drop-overlap=later, 0:1 1:1, 0:2 1:2, 0:1 1:1 0:2 1:2, time runs backwards"
  })
  void packAndAppendJoinByTheSameRule(
      String option, String first, String second, String joined, String report) throws IOException {
    String[] inputs = {marked("1.trr", first).toString(), marked("2.trr", second).toString()};
    String rule = option.isEmpty() ? "--threads=2" : option;
    Path both = folder.resolve("both.tarn");
    Run run = tarn("pack", inputs[0], inputs[1], "-o", both, rule).exits(0, report);
    assertEquals(report.isEmpty(), run.err().isEmpty());

    Path archive = pack(Path.of(inputs[0]));
    tarn("pack", inputs[1], "-o", archive, "--append", rule).exits(0, report);
    for (Path result : List.of(both, archive)) {
      assertEquals(joined, contents(result));
      tarn("info", result).prints("1.trr (trr)", "2.trr (trr)");
      assertEquals(report.startsWith("dropped") ? 1 : 0, metadataOf(result).losses().size());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0:1 1:1 2:1 3:1, 2:2 3:2 4:2, 0:1 1:1 2:2 3:2 4:2, 'dropped 2 overlapping frames of 1.trr'",
    "0:1 1:1 2:1 3:1, 2:1 3:2, 0:1 1:1 2:1 3:2, 'dropped 1 overlapping frame of 1.trr, at step 3'",
    "0:1 1:1 2:1, 2:1 3:2, 0:1 1:1 2:1 3:2, none",
    "0:1 1:1, 2:2, 0:1 1:1 2:2, none"
  })
  void theEarlierVersionOfAnOverlapCanBeDropped(
      String first, String second, String joined, String loss) throws IOException {
    Path both = folder.resolve("both.tarn");
    byte[] piped = Files.readAllBytes(marked("2.trr", second));
    Run.withInput(piped, "pack", marked("1.trr", first), "-", "-o", both, "--drop-overlap=earlier")
        .exits(0);
    assertEquals(joined, contents(both));
    assertTrue(tarn("info", both).out().matches("(?s).*\nloss +" + loss + ".*"));
  }

  @Test
  void droppingIsRefusedWhereItCanOnlyBeAMistake() throws IOException {
    Path out = folder.resolve("out.tarn");
    Path early = part(1, "0 1 2");
    Path late = part(2, "2 3");
    tarn("pack", late, early, "-o", out, "--drop-overlap=earlier").exits(2, "whole", "--sort");
    tarn("pack", late, "-o", out, "--append", "--drop-overlap=earlier").exits(2, "later");
    tarn("pack", late, "-o", out, "--keep-overlap", "--drop-overlap=later").exits(2, "not both");
    tarn("pack", late, early, "-o", out, "--drop-overlap=earlier", "--sort").exits(0);
    assertEquals("0:1 1:1 2:2 3:2", contents(out));
  }

  @Test
  void inputsWithoutAClockAreSortedByTheNumbersInTheirNamesAndKeptWhole() throws IOException {
    Path out = folder.resolve("out.tarn");
    Path tenth = xyz(folder.resolve("md.part10.xyz"), 3);
    Path second = xyz(folder.resolve("md.part2.xyz"), 2);
    Path first = xyz(folder.resolve("md.xyz"), 1);
    assertEquals("", tarn("pack", tenth, second, first, "--sort", "-o", out).exits(0).err());
    assertEquals("0 0 1 0 1 2", contents(out));
  }

  @Test
  void repeatsAreFoundAmongManyFramesInAnyOrder() throws IOException {
    Path archive = pack(write(folder.resolve("a.trr"), 1, steps(500)), "--frames-per-set", 7);
    long[] back = LongStream.range(0, 300).map(i -> 600 - 2 * i).toArray();
    tarn("pack", write(folder.resolve("b.trr"), 1, back), "-o", archive, "--append")
        .exits(0, "skipped 249 frames")
        .prints("51 frames appended to 500");
  }

  @Test
  void aCodecThatPromisesNothingDoesNotMakeAnotherReplicaARepeat() throws IOException {
    Path archive =
        pack(part(1, "0 1"), "--codec", "omeltchenko:permutation=null", "--channels=positions");
    tarn("pack", part(2, "0 1"), "-o", archive, "--append", "--channels=positions")
        .exits(0)
        .prints("2 frames appended");
  }

  /** A kill or a full disk leaves a prefix of the bytes. */
  @ParameterizedTest
  @ValueSource(strings = {"restart", "anew", "lossy", "no steps", "shared", "kept", "later"})
  void theSameCommandWithAppendCompletesAnyPrefix(String kind) throws IOException {
    Path archive = folder.resolve("out.tarn");
    List<Object> command =
        new ArrayList<>(List.of("pack", "-o", archive, "--frames-per-set", 2, "--threads", 1));
    command.addAll(
        switch (kind) {
          case "restart" -> List.of(part(1, "0 0 1 1 1 2"), part(2, "2 3 3 3 4"));
          case "shared" -> List.of(part(1, "0 1 1 2"), marked("2.trr", "1:1 2:1 2:1 3:2 4:2"));
          case "kept" -> List.of(part(1, "0 1 2"), marked("2.trr", "2:1 3:2"), "--keep-overlap");
          case "later" ->
              List.of(part(1, "0 0 1 1 1 2"), part(2, "2 3 3 3 4"), "--drop-overlap", kind);
          case "anew" -> List.of(part(1, "0 1 2"), part(2, "0 1 2 3"));
          case "lossy" -> List.of(part(1, "0 1 2 3 4 5"), "--precision", "0.01nm");
          default -> List.of(xyz(folder.resolve("a.xyz"), 5), xyz(folder.resolve("b.xyz"), 3));
        });
    command.addAll(List.of("--attach", Files.writeString(folder.resolve("run.mdp"), "dt = 0.002")));
    tarn(command.toArray()).exits(0);
    String frames = contents(archive);
    Metadata metadata = metadataOf(archive);
    byte[] whole = Files.readAllBytes(archive);
    command.add("--append");
    for (int eighths = 0; eighths <= 8; eighths++) {
      Files.write(archive, Arrays.copyOf(whole, whole.length * eighths / 8));
      tarn(command.toArray()).exits(0);
      assertEquals(frames, contents(archive));
      assertEquals(metadata, metadataOf(archive));
      assertEquals("10  run.mdp", tarn("attachments", "list", archive).out().strip());
      tarn("verify", archive).exits(0);
    }
  }

  private static Metadata metadataOf(Path archive) throws IOException {
    try (TarnReader reader = TarnReader.open(archive)) {
      return reader.metadata();
    }
  }

  @Test
  void appendCatchesUpWithAFileThatHasGrown() throws IOException {
    Path archive = folder.resolve("out.tarn");
    tarn("pack", part(1, "0 1"), "-o", archive, "--append").exits(0);
    tarn("pack", part(1, "0 1 2 3 4"), "-o", archive, "--append")
        .exits(0, "skipped 2 frames")
        .prints("3 frames appended to 2");
    tarn("pack", part(1, "3 4"), "-o", archive, "--append", "--meta", "state=done").exits(0);
    assertEquals("0:1 1:1 2:1 3:1 4:1", contents(archive));
    assertEquals("done", metadataOf(archive).user().get("state"));
  }

  @Test
  void aCutEndIsALossUntilTheGrownFileIsAppended() throws IOException {
    Path archive = folder.resolve("out.tarn");
    Path running = part(1, "0 1 2");
    Fixtures.cut(running, Files.size(running) - 5);
    tarn("pack", running, "-o", archive, "--append").exits(3, "cut off");
    tarn("info", archive).prints("dropped the cut end of 1.trr, after 2 frames");
    tarn("pack", part(1, "0 1 2 3"), "-o", archive, "--append").exits(0);
    assertEquals(List.of(), metadataOf(archive).losses());
  }

  @Test
  void noKeyIsDroppedWithoutAWord() throws IOException {
    Path cool = pack(part(1, "0 1"), "--meta", "T=300");
    Path warm = pack(part(2, "2 3"), "--meta", "T=310");
    Path both = folder.resolve("both.tarn");
    tarn("pack", cool, warm, "-o", both).exits(0, "310 is kept beside it");
    assertEquals(Map.of("T", "300", "T (2)", "310"), metadataOf(both).user());
    tarn("pack", cool, "-o", both, "--force", "--meta", "T=5").exits(0, "replaces T=300");
    tarn("pack", part(2, "2"), "-o", both, "--append", "--meta", "T=6").exits(0, "replaces T=5");
    assertEquals(Map.of("T", "6"), metadataOf(both).user());
    tarn("pack", cool, "-o", "-", "--meta", "T=1", "--meta", "T=2").exits(2, "two values");
  }

  @Test
  void anotherSystemIsRefusedAndChangesNoByte() throws IOException {
    Path archive = pack(part(1, "0 1"));
    byte[] before = Files.readAllBytes(archive);
    Path other = Fixtures.writeAtoms(folder.resolve("other.trr"), 13, 2, 5, 6);
    tarn("pack", other, "-o", archive, "--append", "--attach", other, "--meta", "a=b")
        .exits(1, "other.trr", "13 atoms", "12");
    assertArrayEquals(before, Files.readAllBytes(archive));
    tarn("pack", part(1, "0 1"), other, "-o", folder.resolve("b.tarn"))
        .exits(0, "starts with 13 atoms");
    tarn("cat", archive, pack(other), "-o", folder.resolve("c.tarn")).exits(1, "13 atoms", "12");

    Path named = pack(gro(folder.resolve("a.gro"), "N"));
    tarn("pack", gro(folder.resolve("b.gro"), "O"), "-o", named, "--append")
        .exits(1, "atom 0 is named O");
  }

  @Test
  void aSecondWriterIsRefused() throws IOException {
    Path archive = pack(part(1, "0 1"));
    try (TarnWriter writer = TarnWriter.append(archive, WriterOptions.DEFAULT)) {
      tarn("pack", part(2, "2"), "-o", archive, "--append").exits(1, "another");
      tarn("pack", part(2, "2"), "-o", archive, "--force").exits(1, "another");
      writer.write(Fixtures.frame(Fixtures.ATOMS, 9, 3));
    }
    assertEquals("0:1 1:1 9:3", contents(archive));
  }

  @Test
  void catKeepsEveryFrameAndReportsAnOverlap() throws IOException {
    Path first = pack(part(1, "0 1"), "--codec", "lz4");
    Path second = pack(part(2, "1 2"), "--codec", "raw");
    tarn("cat", first, second, "-o", first, "--force")
        .exits(0, "starts at step 1")
        .prints("4 frames");
    assertEquals("0:1 1:1 1:2 2:2", contents(first));
    tarn("info", first).prints("lz4", "raw", "1.trr", "2.trr");
    tarn("verify", first).exits(0);
  }

  @Test
  void aReplicaOfTheSameNameIsNotTakenForAnArchivesReorderedFrames() throws IOException {
    Path run = Fixtures.write(folder.resolve("md.trr"), 1, 0, 1, 2);
    Path archive = folder.resolve("out.tarn");
    Object[] command = {
      "pack", run, "-o", archive, "--append", "--codec=merry:permutation=null", "--max-error=0.01nm"
    };
    tarn(command).exits(0);
    tarn(command).exits(0, "skipped 3 frames");
    Files.delete(run);
    Fixtures.write(run, 2, 0, 1, 2);
    tarn(command).exits(0).prints("3 frames appended to 3");
  }
}
