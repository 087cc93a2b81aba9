package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Fixtures.contents;
import static org.tarn.cli.Fixtures.steps;
import static org.tarn.cli.Fixtures.write;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.cli.internal.io.FileState;
import org.tarn.cli.internal.migrate.SourceRemover;

/** Packing a folder, and removing sources. */
class MigrationTest {
  @TempDir Path root;
  private Path folder;
  private Path source;
  private Path archive;

  @BeforeEach
  void makeACollection() throws IOException {
    folder = root.resolve("runs");
    Files.createDirectories(folder.resolve("a/b"));
    source = write(folder.resolve("a/md.trr"), 1, steps(9));
    archive = folder.resolve("a/md.trr.tarn");
    Files.move(write(folder.resolve("x.xtc"), 2, steps(3)), folder.resolve("a/b/no extension"));
    write(folder.resolve("md.dcd"), 3, steps(4));
    Fixtures.gro(folder.resolve("start.gro"), "N");
    Files.writeString(folder.resolve("notes.txt"), "300 K\n");
  }

  /** Returns every file's bytes and date by its path in the folder. */
  private static Map<String, String> snapshot(Path top) throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(top)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(
            top.relativize(file).toString().replace('\\', '/'),
            Files.getLastModifiedTime(file) + HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return files;
  }

  @Test
  void aDryRunChangesNothing() throws IOException {
    Map<String, String> before = snapshot(root);
    tarn("pack", folder, "-o", root.resolve("out"), "--dry-run", "--remove-sources")
        .exits(0)
        .prints("3 files to pack", "no extension", "2 other files");
    assertEquals(before, snapshot(root));
    assertFalse(Files.exists(root.resolve("out")));
  }

  @Test
  void aCollectionComesBackAfterItsSourcesAreRemoved() throws IOException {
    Map<String, String> before = snapshot(folder);
    Path out = root.resolve("out");
    JsonOutput json =
        new JsonOutput(tarn("pack", folder, "-o", out, "--remove-sources", "--json").exits(0));
    assertEquals(3, json.number("removed"));
    assertEquals(List.of("notes.txt", "start.gro"), List.copyOf(snapshot(folder).keySet()));
    assertEquals(
        List.of("a/b/no extension.tarn", "a/md.trr.tarn", "md.dcd.tarn"),
        List.copyOf(snapshot(out).keySet()));
    tarn("verify", "--sources", out).exits(0);
    tarn("restore", out, "-o", folder).exits(0);
    assertEquals(before, snapshot(folder));
  }

  @Test
  void aSecondRunSkipsWhatIsDoneEvenIfItsDateHasChanged() throws IOException {
    tarn("pack", folder).exits(0).prints("3 files packed", "0 skipped");
    Files.setLastModifiedTime(source, FileTime.fromMillis(0));
    Map<String, String> packed = snapshot(folder);
    tarn("pack", folder).exits(0).prints("0 files packed", "3 skipped");
    assertEquals(packed, snapshot(folder));
    tarn("info", folder).exits(0).prints("md.trr.tarn", "md.dcd.tarn");
    assertEquals(9, new JsonOutput(tarn("info", folder, "--json")).number(1, "frames"));
  }

  @Test
  void anArchiveThatWasCutAnywhereIsFinishedAndItsSourceRestored() throws IOException {
    tarn("pack", folder, "--frames-per-set", 2).exits(0);
    byte[] whole = Files.readAllBytes(archive);
    byte[] original = Files.readAllBytes(source);
    for (int length = 0; length < whole.length; length += length < 9 ? 4 : whole.length / 23) {
      Files.write(archive, Arrays.copyOf(whole, length));
      tarn("pack", folder, "--remove-sources").exits(0);
      assertFalse(Files.exists(source));
      tarn("restore", archive).exits(0);
      assertArrayEquals(original, Files.readAllBytes(source));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a/md.trr", "md.dcd"})
  void aFileThatHasGrownIsAppended(String name) throws IOException {
    tarn("pack", folder).exits(0);
    Path grown = folder.resolve(name);
    Files.delete(grown);
    byte[] bytes = Files.readAllBytes(write(grown, name.endsWith("trr") ? 1 : 3, steps(12)));
    tarn("pack", folder, "--remove-sources").exits(0).prints("1 file packed", "3 removed");
    tarn("restore", Path.of(grown + ".tarn")).exits(0);
    assertArrayEquals(bytes, Files.readAllBytes(grown));
  }

  @Test
  void aNewRunUnderAnOldNameReplacesNoArchiveUnlessForced() throws IOException {
    tarn("pack", folder, "--remove-sources").exits(0);
    String old = contents(archive);
    write(source, 7, steps(12));
    tarn("pack", folder, "--remove-sources").exits(1).prints("holds other frames", "1 failed");
    assertEquals(old, contents(archive));
    assertTrue(Files.exists(source));
    tarn("pack", folder, "--force").exits(0);
    assertTrue(contents(archive).startsWith("0:7"));
  }

  @Test
  void badFilesDoNotStopTheRestAndStay() throws IOException {
    Files.write(folder.resolve("noise.xtc"), new byte[100]);
    byte[] damaged = Files.readAllBytes(source);
    Arrays.fill(damaged, damaged.length / 9 * 4, damaged.length / 9 * 5, (byte) 0);
    Files.write(source, damaged);
    tarn("pack", folder, "--remove-sources").exits(1).prints("2 files packed", "2 failed");
    assertArrayEquals(damaged, Files.readAllBytes(source));
    assertFalse(Files.exists(archive));
    assertTrue(Files.exists(folder.resolve("noise.xtc")));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPrivateFileGetsAPrivateArchive() throws IOException {
    Files.setPosixFilePermissions(source, PosixFilePermissions.fromString("r--r-----"));
    tarn("pack", folder).exits(0);
    assertEquals(
        "rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(archive)));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksAreNotFollowed() throws IOException {
    Path outside = write(Files.createDirectory(root.resolve("other")).resolve("o.trr"), 1, 0, 1);
    Path link = Files.createSymbolicLink(folder.resolve("link.trr"), outside);
    Files.createSymbolicLink(folder.resolve("linked"), outside.getParent());
    tarn("pack", folder, "--remove-sources").exits(0).prints("3 files packed");
    tarn("pack", link, "-o", root.resolve("l.tarn"), "--remove-sources").exits(0, "is a link");
    assertEquals(List.of("o.trr"), Fixtures.filesIn(outside.getParent()));
    assertTrue(Files.exists(link));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--precision=0.01nm",
        "--max-error=0.01nm",
        "--codec=quantized",
        "--codec=velocities=hrtc",
        "--channels=positions",
        "--drop-overlap=later",
        "--no-restore",
        "--atoms=0-3",
        "--frames=::2",
        "--skip-damaged"
      })
  void removingIsRefusedWithALossyOption(String option) throws IOException {
    Map<String, String> before = snapshot(folder);
    tarn("pack", folder, "--remove-sources", option).exits(2);
    tarn("pack", source, "-o", archive, "--remove-sources", option).exits(2, "--remove-sources");
    assertEquals(before, snapshot(folder));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--precision=0.01nm", "--no-restore"})
  void anEarlierArchiveThatCannotRestoreItsSourceKeepsIt(String option) throws IOException {
    tarn("pack", folder, option).exits(0);
    Map<String, String> packed = snapshot(folder);
    tarn("pack", folder, "--remove-sources").prints("not removed");
    assertEquals(packed, snapshot(folder));
    tarn("pack", folder, "--remove-sources", "--force").exits(0).prints("3 removed");
  }

  @Test
  void aSourceStaysIfItsArchiveHasRottedOrItWasChangedUnderItsOldDate() throws IOException {
    tarn("pack", folder).exits(0);
    Fixtures.flip(archive, Files.size(archive) / 2);
    Path other = folder.resolve("md.dcd");
    FileTime date = Files.getLastModifiedTime(other);
    Fixtures.flip(other, Files.size(other) - 6);
    Files.setLastModifiedTime(other, date);
    tarn("pack", folder, "--remove-sources").exits(1).prints("1 removed", "2 failed");
    assertTrue(Files.exists(source) && Files.exists(other));
  }

  @Test
  void aSourceStaysIfItWasTouchedMeanwhile() throws IOException {
    FileState before = FileState.of(source);
    tarn("pack", source, "-o", archive).exits(0);
    Files.setLastModifiedTime(source, FileTime.fromMillis(0));
    try (SourceRemover remover = new SourceRemover(archive, 1)) {
      assertThrows(IOException.class, () -> remover.remove(source, before));
    }
    assertTrue(Files.exists(source));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theFileOfAJobBetweenTwoFramesStays() throws IOException {
    try (OutputStream job = Files.newOutputStream(source, StandardOpenOption.APPEND)) {
      job.flush();
      tarn("pack", folder, "--remove-sources").exits(1).prints("open for writing");
    }
    assertTrue(Files.exists(source));
  }

  @Test
  void aCutFileIsRemovedOnlyOnceItIsOld() throws IOException {
    Fixtures.cut(source, Files.size(source) - 9);
    byte[] bytes = Files.readAllBytes(source);
    tarn("pack", source, "-o", archive, "--remove-sources").exits(1, "may be running");
    Files.setLastModifiedTime(source, FileTime.fromMillis(0));
    tarn("pack", folder, "--remove-sources").exits(0).prints("3 removed");
    tarn("restore", archive).exits(0);
    assertArrayEquals(bytes, Files.readAllBytes(source));
  }

  @Test
  void namedPartsAreRemovedButNoArchiveAndNoPipe() throws IOException {
    Path next = write(folder.resolve("a/next.trr"), 1, 8, 9, 10);
    Path third = Fixtures.pack(write(root.resolve("third.trr"), 1, 11));
    Map<String, String> before = snapshot(folder.resolve("a"));
    Path joined = root.resolve("joined.tarn");
    tarn("pack", source, next, third, "-o", joined, "--remove-sources").exits(0, "is an archive");
    assertTrue(Files.exists(third) && !Files.exists(source) && !Files.exists(next));
    tarn("restore", joined, "-o", folder.resolve("a"), "--source=md.trr", "--source=next.trr")
        .exits(0);
    assertEquals(before, snapshot(folder.resolve("a")));
    tarn("pack", source, "-o", "-", "--remove-sources").exits(2, "file");
    tarn("pack", "-", "-o", root.resolve("p.tarn"), "--remove-sources").exits(2, "file");
  }
}
