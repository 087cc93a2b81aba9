package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Fixtures.contents;
import static org.tarn.cli.Fixtures.filesIn;
import static org.tarn.cli.Fixtures.steps;
import static org.tarn.cli.Fixtures.write;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What real collections hold beside trajectories, and what second runs must not destroy. */
class MessyFolderTest {
  @TempDir Path root;
  private Path folder;
  private Path source;
  private Path archive;
  private Path kept;

  @BeforeEach
  void makeAFolder() throws IOException {
    folder = Files.createDirectory(root.resolve("runs"));
    source = write(folder.resolve("md.trr"), 1, steps(3));
    archive = folder.resolve("md.trr.tarn");
    kept = folder.resolve("md.trr.tarn.1");
  }

  @Test
  void aForcedSecondJoinKeepsThePartsThatTheFirstRemoved() throws IOException {
    Path last = write(folder.resolve("next.trr"), 1, 3, 4);
    Path all = root.resolve("all.tarn");
    tarn("pack", source, last, "-o", all).exits(0);
    Files.delete(source);
    tarn("pack", last, "-o", all, "--remove-sources", "--force").exits(1, "md.trr", "--append");
    tarn("pack", last, "-o", all, "--remove-sources", "--append").exits(0);
    tarn("restore", all, "-o", folder).exits(0);
    tarn("pack", source, last, "-o", all, "--remove-sources", "--force").exits(0);
    assertEquals("0:1 1:1 2:1 3:1 4:1", contents(all));
  }

  @Test
  void forceKeepsTheOnlyCopyOfAnEarlierRun() throws IOException {
    tarn("pack", folder, "--remove-sources").exits(0);
    for (int mark = 2; mark <= 3; mark++) {
      write(source, mark, steps(2));
      tarn("pack", folder, "--force", "--remove-sources").exits(0).prints("kept as");
    }
    assertEquals("0:1 1:1 2:1", contents(kept));
    assertEquals("0:2 1:2", contents(folder.resolve("md.trr.tarn.2")));
    assertEquals("0:3 1:3", contents(archive));
  }

  @ParameterizedTest
  @ValueSource(strings = {"part", "attachment", "key", "topology"})
  void forceKeepsAnArchiveWithoutRecipesThatHoldsMore(String what) throws IOException {
    Path gro = Fixtures.gro(root.resolve("start.gro"), "N");
    String more =
        switch (what) {
          case "part" -> write(root.resolve("next.trr"), 1, 3).toString();
          case "attachment" -> "--attach=" + gro;
          case "key" -> "--meta=T=300";
          default -> "--topology=" + gro;
        };
    tarn("pack", source, more, "-o", archive, "--no-restore").exits(0);
    byte[] old = Files.readAllBytes(archive);
    tarn("pack", folder, "--force", "--remove-sources").exits(0).prints("1 removed");
    assertArrayEquals(old, Files.readAllBytes(kept));
  }

  @Test
  void forceReplacesAnArchiveThatHoldsNothingMore() throws IOException {
    String topology = "--topology=" + Fixtures.gro(root.resolve("start.gro"), "N");
    Fixtures.pack(source, "--no-restore", topology, "--meta=T=300");
    tarn("pack", folder, "--force", "--remove-sources", topology, "--meta=T=300").exits(0);
    assertEquals(List.of("md.trr.tarn"), filesIn(folder));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rot", "zeros after a crash", "a change under the old date"})
  void forcePacksAnewWhatOnlySeemsDone(String fault) throws IOException {
    tarn("pack", folder).exits(0);
    if (fault.equals("rot")) {
      Fixtures.flip(archive, Files.size(archive) / 3);
    } else if (fault.startsWith("zeros")) {
      Files.write(archive, new byte[4096], StandardOpenOption.APPEND);
    } else {
      FileTime date = Files.getLastModifiedTime(source);
      Fixtures.flip(source, Files.size(source) - 2);
      Files.setLastModifiedTime(source, date);
    }
    byte[] bytes = Files.readAllBytes(source);
    tarn("pack", folder, "--force", "--remove-sources").exits(0).prints("1 removed");
    tarn("restore", archive).exits(0);
    assertArrayEquals(bytes, Files.readAllBytes(source));
  }

  @Test
  void anArchiveWithoutRecipesCatchesUpWithItsFileAndRestoresIt() throws IOException {
    Fixtures.pack(source, "--no-restore");
    Files.delete(source);
    byte[] bytes = Files.readAllBytes(write(source, 1, steps(5)));
    tarn("pack", folder, "--remove-sources").exits(0).prints("1 removed");
    tarn("verify", "--sources", folder).exits(0);
    tarn("restore", folder).exits(0);
    assertArrayEquals(bytes, Files.readAllBytes(source));
  }

  @Test
  void aStructureWithAStrayLineIsLeftAlone() throws IOException {
    Path gro = Fixtures.gro(folder.resolve("start.gro"), "N");
    Files.writeString(gro, "; edited\n", StandardOpenOption.APPEND);
    tarn("pack", folder, "--remove-sources").exits(0).prints("1 other file");
    assertEquals(List.of("md.trr.tarn", "start.gro"), filesIn(folder));
  }

  @Test
  void keysAndAttachmentsThatAFinishedArchiveLacksAreNamed() throws IOException {
    Path notes = Files.writeString(root.resolve("notes.txt"), "300 K");
    tarn("pack", folder).exits(0);
    tarn("pack", folder, "--meta=T=300", "--attach", notes).exits(0).prints("key T", "notes.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain frames follow", "cut"})
  void aCompressedFileWithBytesThatDoNotUnpackStays(String fault) throws IOException {
    Path zipped = folder.resolve("md.trr.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      Files.copy(source, out);
    }
    if (fault.equals("cut")) {
      Fixtures.cut(zipped, Files.size(zipped) - 20);
    } else {
      Files.write(zipped, Files.readAllBytes(source), StandardOpenOption.APPEND);
    }
    Files.setLastModifiedTime(zipped, FileTime.fromMillis(0));
    tarn("pack", folder, "--remove-sources");
    assertTrue(Files.exists(zipped));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aJobIsSeenUnderAnotherNameOfItsFile() throws IOException {
    Path other = Files.createLink(root.resolve("scratch.trr"), source);
    try (OutputStream job = Files.newOutputStream(other, StandardOpenOption.APPEND)) {
      job.flush();
      Files.delete(other);
      tarn("pack", folder, "--remove-sources").exits(1).prints("open for writing");
    }
    assertTrue(Files.exists(source));
  }

  @Test
  void theStoresOfOtherProgramsAreLeftAlone() throws IOException {
    Path store = Files.createDirectories(folder.resolve(".git/annex/objects"));
    Files.copy(source, store.resolve("SHA256E-s1--ab.trr"));
    Files.write(folder.resolve("._md.trr"), HexFormat.of().parseHex("0005160700020000"));
    tarn("pack", folder, "--remove-sources").exits(0).prints("1 removed", "2 other files");
    assertEquals(List.of("SHA256E-s1--ab.trr"), filesIn(store));
  }

  @ParameterizedTest
  @ValueSource(strings = {".md.trr", "two\nlines.trr", "#md.trr.1#", "-a b\\c*.trr", "MD.trr"})
  @EnabledOnOs(OS.LINUX)
  void everyNameIsThereAfterRemovingAndRestoring(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(Files.move(write(root.resolve("x.trr"), 2, 0, 1), at(name)));
    Path out = root.resolve("out");
    tarn("pack", folder, "-o", out, "--remove-sources").exits(0);
    tarn("restore", out, "-o", folder);
    assertArrayEquals(bytes, Files.readAllBytes(at(name)));
    assertTrue(Files.exists(source));
  }

  private Path at(String name) {
    return folder.resolve(name);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aNameOfAnotherEncodingFailsAndStays() throws IOException, InterruptedException {
    String latin = "e=$(printf '\\351'); mkdir $e; cp md.trr $e/md.trr; cp md.trr $e.trr; :>$e.txt";
    assertEquals(
        0, new ProcessBuilder("sh", "-c", latin).directory(folder.toFile()).start().waitFor());
    tarn("pack", folder, "--remove-sources").exits(1).prints("1 removed", "2 failed", "locale");
    assertFalse(Files.exists(source));
    assertEquals(4, filesIn(folder).size());
  }
}
