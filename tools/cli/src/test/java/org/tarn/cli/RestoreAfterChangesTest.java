package org.tarn.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Restored.assertGives;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources stay restorable as archives are joined, continued, recompressed and recovered. */
class RestoreAfterChangesTest {
  @TempDir Path folder;

  private Path part(String name, long first, long last) throws IOException {
    return Fixtures.write(folder.resolve(name), 1, LongStream.rangeClosed(first, last).toArray());
  }

  private Path pack(String name, Object... arguments) {
    Path archive = folder.resolve(name);
    tarn(Stream.concat(Stream.of("pack", "-o", archive), Stream.of(arguments)).toArray()).exits(0);
    return archive;
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "trr", "lammpstrj", "gro"})
  void partsThatShareFramesAllComeBack(String format) throws IOException {
    Path[] parts = {
      part("a." + format, 0, 5), part("b." + format, 5, 9), part("c." + format, 2, 3)
    };
    assertGives(pack("joined.tarn", (Object[]) parts), parts);
    for (Path part : parts) {
      pack("appended.tarn", "--append", part);
    }
    assertGives(folder.resolve("appended.tarn"), parts);
  }

  @Test
  void catAndLosslessRecompressionKeepTheRecipes() throws IOException {
    Path[] parts = {part("a.xtc", 0, 5), part("b.xtc", 5, 9), part("c.xtc", 8, 12)};
    Path joined = folder.resolve("cat.tarn");
    Path first = pack("first.tarn", parts[0]);
    Path rest = pack("rest.tarn", parts[1], parts[2]);
    tarn("cat", first, rest, "-o", joined).exits(0);
    assertGives(joined, parts);
    assertGives(pack("sets.tarn", joined, "--frames-per-set", 3), parts);
    assertGives(pack("floats.tarn", rest, first, "--codec", "float-predict"), parts);
    Path lossy = folder.resolve("lossy.tarn");
    tarn("pack", joined, "-o", lossy, "--precision", "0.01nm").exits(0, "not from the output");
    tarn("restore", lossy).exits(1, "a lossy option");
  }

  @Test
  void recompressionKeepsWhatALaterVersionAdded() throws IOException {
    Path corpus = Run.ROOT.resolve("conformance-tests/corpus");
    Path block = corpus.resolve("0100-skippable-block.tarn");
    byte[] original = Files.readAllBytes(block);
    ByteBuffer headers = ByteBuffer.wrap(original).order(ByteOrder.LITTLE_ENDIAN);
    int at = 8;
    while (original[at + 4] != (byte) 200) {
      at += 32 + headers.getInt(at + 16);
    }
    String payload = new String(original, at + 32, headers.getInt(at + 16), ISO_8859_1);
    assertTrue(Files.readString(pack("block.tarn", block), ISO_8859_1).contains(payload));
    Path keys = pack("keys.tarn", corpus.resolve("0133-unknown-keys.tarn"));
    assertTrue(Files.readString(keys, ISO_8859_1).contains("\"future\":["));
  }

  @Test
  void timesMayBeSetButNotReplacedUnderARecipe() throws IOException {
    Path timed = part("a.trr", 0, 3);
    assertGives(pack("set.tarn", timed, "--dt", "7ps"), timed);
    Path untimed = Fixtures.xyz(folder.resolve("a.xyz"), 3);
    assertGives(pack("added.tarn", Fixtures.pack(untimed), "--dt", "7ps"), untimed);
    tarn("restore", pack("replaced.tarn", Fixtures.pack(timed), "--dt", "7ps"))
        .exits(1, "times of its frames were replaced");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "trr", "lammpstrj"})
  void damageThatWasSkippedComesBackToo(String format) throws IOException {
    Path file = part("md." + format, 0, 2);
    byte[] later = Files.readAllBytes(part("later." + format, 3, 6));
    Fixtures.cut(file, Files.size(file) - 61);
    Files.write(file, later, StandardOpenOption.APPEND);
    tarn("pack", file, "-o", folder.resolve("run.tarn"), "--skip-damaged").exits(3);
    assertGives(folder.resolve("run.tarn"), file);
  }

  @Test
  void droppingFramesCostsOnlyTheSourceThatLostThem() throws IOException {
    Path kept = part("a.trr", 0, 5);
    Path restart = Fixtures.write(folder.resolve("b.trr"), 2, 4, 5, 6);
    Path all = pack("all.tarn", kept, restart);
    for (Path archive :
        List.of(
            pack("files.tarn", kept, restart, "--drop-overlap", "later"),
            pack(
                "archives.tarn",
                Fixtures.pack(kept),
                Fixtures.pack(restart),
                "--drop-overlap",
                "later"))) {
      tarn("verify", "--sources", archive).exits(1, "b.trr cannot", "dropped").prints("a.trr: OK");
    }
    assertGives(all, kept, restart);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "dcd", "nc", "xyz", "pdb"})
  void aSourceThatHasGrownComesBackAsItLastWas(String format) throws IOException {
    Path archive = pack("run.tarn", part("md." + format, 0, 3));
    pack("run.tarn", "--append", part("md." + format, 0, 6));
    Path last = part("md." + format, 0, 9);
    pack("run.tarn", "--append", last);
    assertGives(archive, last);
    tarn("info", archive).prints("an earlier state");
    byte[] before = Files.readAllBytes(archive);
    assertArrayEquals(before, Files.readAllBytes(pack("run.tarn", "--append", last)));
    assertGives(pack("again.tarn", archive), last);
  }

  @Test
  void anotherFileOfTheSameNameDoesNotReplaceTheFirst() throws IOException {
    Path archive = pack("run.tarn", part("md.trr", 0, 3));
    pack("run.tarn", "--append", part("md.trr", 3, 6));
    tarn("restore", archive, "-o", folder.resolve("out")).exits(0);
    assertEquals(List.of("2_md.trr", "md.trr"), Fixtures.filesIn(folder.resolve("out")));
  }

  @Test
  void appendingASourceAgainGivesAnArchiveItsRecipe() throws IOException {
    Path file = Fixtures.xyz(folder.resolve("a.xyz"), 4);
    Path archive = pack("run.tarn", file, "--no-restore");
    assertGives(pack("run.tarn", "--append", file), file);
    assertEquals("0 1 2 3", Fixtures.contents(archive));
  }

  @Test
  void anAppendSharesTheOrdersOfRowsThatTheArchiveHas() throws IOException {
    Path file = folder.resolve("md.lammpstrj");
    Files.writeString(file, Layouts.shuffledDump(5000, 24));
    Path archive = pack("run.tarn", file);
    long before = Restored.recipeBytes(archive);
    Files.writeString(file, Layouts.shuffledDump(5000, 25));
    assertGives(pack("run.tarn", "--append", file), file);
    assertTrue(Restored.recipeBytes(archive) < 1.4 * before);
  }

  @Test
  void aPackThatIsStoppedAnywhereAndResumedRestores() throws IOException {
    Path[] parts = {part("a.trr", 0, 6), part("b.trr", 6, 11)};
    byte[] whole =
        Files.readAllBytes(pack("whole.tarn", parts[0], parts[1], "--frames-per-set", 4));
    for (int length = 0; length < whole.length; length += 97) {
      Path stopped = Files.write(folder.resolve(length + ".tarn"), Arrays.copyOf(whole, length));
      assertGives(pack(length + ".tarn", "--append", parts[0], parts[1]), parts);
      Files.delete(stopped);
    }
  }

  @Test
  void recoveryKeepsTheSourcesWhoseFramesSurvive() throws IOException {
    Path[] parts = {
      part("a.trr", 0, 3), part("b.trr", 4, 7), part("c.trr", 8, 11), part("d.trr", 1, 2)
    };
    Path archive = pack("run.tarn", parts[0], parts[1], parts[2], parts[3], "--frames-per-set", 4);
    byte[] bytes = Files.readAllBytes(archive);
    ByteBuffer headers = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int at = 8;
    for (int tables = 0; tables < 2 || bytes[at + 4] != 6; at += 32 + headers.getInt(at + 16)) {
      tables += bytes[at + 4] == 5 ? 1 : 0;
    }
    Fixtures.flip(archive, at + 40);
    Path saved = folder.resolve("saved.tarn");
    tarn("recover", archive, "-o", saved).exits(3);
    tarn("verify", "--sources", saved)
        .exits(1, "b.trr cannot be restored", "lost")
        .prints("a.trr: OK", "c.trr: OK", "d.trr: OK");
  }
}
