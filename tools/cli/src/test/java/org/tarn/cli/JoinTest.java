package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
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

/** Several inputs, appending and cat. A frame is shown as step:mark, and the mark is its file's. */
class JoinTest {
  @TempDir Path folder;

  private Path part(int mark, String steps) throws IOException {
    long[] numbers = Stream.of(steps.split(" ")).mapToLong(Long::parseLong).toArray();
    return write(folder.resolve(mark + ".trr"), mark, numbers);
  }

  @ParameterizedTest
  @CsvSource({
    "0 1, 2 3, 0:1 1:1 2:2 3:2, ''",
    "0 0 50 51, 60 60 55, 0:1 0:1 50:1 51:1 60:2 60:2 55:2, ''",
    "0 1 2, 2 3, 0:1 1:1 2:1 3:2, 1 frame (step 2)",
    "0 1 2 3, 2 3 4 3, 0:1 1:1 2:1 3:1 4:2 3:2, 2 frames (step 2 to step 3)",
    "0 1 2 3, 1 4, 0:1 1:1 2:1 3:1 4:2, the earlier version is kept",
    "0 1, 0 1, 0:1 1:1 0:2 1:2, starts again at step 0",
    "5 6, 0 1, 5:1 6:1 0:2 1:2, starts again at step 0"
  })
  void packAndAppendJoinByTheSameRule(String first, String second, String joined, String report)
      throws IOException {
    Path both = folder.resolve("both.tarn");
    Run run = tarn("pack", part(1, first), part(2, second), "-o", both).exits(0, report);
    assertEquals(report.isEmpty(), run.err().isEmpty());
    assertEquals(joined, contents(both));

    Path archive = pack(part(1, first));
    tarn("pack", part(2, second), "-o", archive, "--append").exits(0, report);
    assertEquals(joined, contents(archive));
    tarn("info", archive).prints("1.trr (trr), SHA", "2.trr (trr), SHA");
  }

  @Test
  void theOverlapCanBeKept() throws IOException {
    Path both = folder.resolve("both.tarn");
    tarn("pack", part(1, "0 1 2"), part(2, "2 3"), "-o", both, "--keep-overlap")
        .exits(0, "both versions");
    assertEquals("0:1 1:1 2:1 2:2 3:2", contents(both));
  }

  /** A kill or a full disk leaves a prefix of the bytes. */
  @ParameterizedTest
  @ValueSource(strings = {"restart", "anew", "lossy", "no steps"})
  void theSameCommandWithAppendCompletesAnyPrefix(String kind) throws IOException {
    Path archive = folder.resolve("out.tarn");
    List<Object> command =
        new ArrayList<>(List.of("pack", "-o", archive, "--frames-per-set", 2, "--threads", 1));
    command.addAll(
        switch (kind) {
          case "restart" -> List.of(part(1, "0 0 1 1 1 2"), part(2, "2 3 3 3 4"));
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
}
