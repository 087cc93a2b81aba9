package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Restored.assertGives;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.util.Sha256;

/** The commands restore, verify --sources and info, on archives of one pack. */
class RestoreTest {
  @TempDir Path folder;

  private Path trr(String name, float mark, long... steps) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Fixtures.write(folder.resolve(name), mark, steps);
  }

  @Test
  void aSourceComesBackBesideItsArchiveAndReplacesNothing() throws IOException {
    Path file = Files.copy(Run.EXAMPLE, folder.resolve("md.xtc"));
    FileTime date = FileTime.from(Instant.parse("2009-02-13T23:31:30.123456Z"));
    Path archive = Fixtures.pack(Files.setLastModifiedTime(file, date));
    tarn("info", archive).exits(0).prints("restorable: ", "modified 2009-02-13T23:31:30Z");
    Files.writeString(file, "newer work");
    tarn("restore", archive).exits(1, "give --force");
    assertEquals("newer work", Files.readString(file));
    tarn("restore", archive, "--force").exits(0).prints("md.xtc: restored");
    assertEquals(-1, Files.mismatch(file, Run.EXAMPLE));
    assertEquals(date, Files.getLastModifiedTime(file));
    assertTrue(Restored.recipeBytes(archive) < 400);
  }

  @Test
  void twoSourcesOfOneNameBothComeBackEvenIfOneStartsTheOther() throws IOException {
    Path first = trr("a/md.trr", 1, 0, 1);
    Path second = trr("b/md.trr", 1, 0, 1, 2);
    Path archive = folder.resolve("both.tarn");
    tarn("pack", first, second, "-o", archive).exits(0);
    tarn("restore", archive, "--force").exits(0);
    assertEquals(-1, Files.mismatch(first, folder.resolve("md.trr")));
    assertEquals(-1, Files.mismatch(second, folder.resolve("2_md.trr")));
  }

  @Test
  void oneSourceIsChosenByItsName() throws IOException {
    Path second = trr("second.trr", 1, 2, 3);
    Path archive = folder.resolve("run.tarn");
    tarn("pack", trr("first.trr", 1, 0, 1), second, "-o", archive).exits(0);
    assertArrayEquals(
        Files.readAllBytes(second),
        tarn("restore", archive, "--source", "second.trr", "-o", "-").exits(0).bytes());
    tarn("restore", archive, "-o", "-").exits(2, "name it with --source");
    tarn("restore", archive, "--source", "secnd.trr").exits(2, "second.trr");
  }

  @Test
  void aFolderKeepsItsLayout() throws IOException {
    Path deep = trr("in/x/md.trr", 1, 0);
    Path shallow = trr("in/md.trr", 2, 0);
    Fixtures.pack(deep);
    Fixtures.pack(shallow);
    tarn("restore", folder.resolve("in"), "-o", folder.resolve("out")).exits(0);
    assertEquals(-1, Files.mismatch(deep, folder.resolve("out/x/md.trr")));
    assertEquals(-1, Files.mismatch(shallow, folder.resolve("out/md.trr")));
    tarn("verify", "--sources", folder.resolve("in")).exits(0).prints("md.trr: OK");
  }

  @Test
  void aPipeComesBack() throws IOException {
    byte[] bytes = Files.readAllBytes(Fixtures.xyz(folder.resolve("a.xyz"), 3));
    Path archive = folder.resolve("piped.tarn");
    Files.write(archive, Run.withInput(bytes, "pack", "-", "-o", "-").exits(0).bytes());
    Run.withInput(Files.readAllBytes(archive), "verify", "--sources", "-").exits(0);
    tarn("restore", archive).exits(0);
    assertArrayEquals(bytes, Files.readAllBytes(folder.resolve("standard-input.xyz")));
  }

  @Test
  void aCompressedSourceComesBackDecompressedWithBothHashes() throws IOException {
    Path plain = Fixtures.xyz(folder.resolve("plain"), 3);
    Path wrapped = folder.resolve("a.xyz.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(wrapped))) {
      Files.copy(plain, out);
    }
    Path archive = Fixtures.pack(wrapped);
    tarn("restore", archive).exits(0).prints("decompressed");
    assertEquals(-1, Files.mismatch(plain, folder.resolve("a.xyz")));
    tarn("info", "--json", archive).prints(sha256(plain), sha256(wrapped));
  }

  private static String sha256(Path file) throws IOException {
    return Sha256.of(out -> Files.copy(file, out));
  }

  @Test
  void aCutFileComesBackWithItsCutFrame() throws IOException {
    Path file = trr("cut.trr", 1, 0, 1, 2);
    Fixtures.cut(file, Files.size(file) - 50);
    tarn("pack", file, "-o", folder.resolve("cut.tarn")).exits(3);
    assertGives(folder.resolve("cut.tarn"), file);
  }

  @ParameterizedTest
  @CsvSource({
    "--precision=0.01nm, a lossy option",
    "--atoms=0-3, --atoms left out",
    "--frames=1:, frames were dropped",
    "--channels=positions, --channels left out",
    "--codec=quantized:bits=12, a lossy option"
  })
  void infoSaysWhyASourceCannotBeRestored(String option, String reason) throws IOException {
    Path file = trr("md.trr", 1, 0, 1);
    Path archive = Fixtures.pack(file, option);
    Files.delete(file);
    tarn("info", archive).exits(0).prints("not restorable: ", reason);
    tarn("verify", "--sources", archive).exits(1, reason);
    tarn("restore", archive).exits(1, reason);
    assertEquals(List.of("md.trr.tarn"), Fixtures.filesIn(folder));
  }

  @Test
  void withoutARecipeOnlyAnExportCanBeCompared() throws IOException {
    Path file = trr("md.trr", 1, 0, 1);
    Path archive = Fixtures.pack(file, "--no-restore");
    assertEquals(0, Restored.recipeBytes(archive));
    tarn("verify", "--sources", archive).exits(0).prints("by export");
    tarn(
            "verify",
            "--sources",
            Fixtures.pack(Fixtures.xyz(folder.resolve("a.xyz"), 2), "--no-restore"))
        .exits(1, "--no-restore");
  }

  @Test
  void anExportWithAChangedValueIsFoundOutAndGetsNoName() throws IOException {
    Path changed = folder.resolve("changed.tarn");
    try (TarnReader original =
            TarnReader.open(Fixtures.pack(trr("in/md.trr", 1, 0), "--no-restore"));
        TarnWriter writer =
            TarnWriter.create(changed, WriterOptions.DEFAULT.withMetadata(original.metadata()))) {
      Frame frame = original.read(0);
      frame.positions()[4] += 0.007f;
      writer.write(frame);
    }
    tarn("verify", changed).exits(0);
    tarn("verify", "--sources", changed).exits(1, "another SHA-256");
    tarn("restore", changed).exits(1, "another SHA-256");
    assertEquals(List.of("changed.tarn", "in"), Fixtures.filesIn(folder));
  }

  @ParameterizedTest
  @CsvSource({"../out.trr, _._out.trr", "/tmp/x, _tmp_x", ".., _.", ".bashrc, _bashrc"})
  void noNameLeavesItsFolder(String name, String safe) throws IOException {
    Path renamed = folder.resolve("renamed.tarn");
    try (TarnReader original =
            TarnReader.open(Fixtures.pack(trr("in/md.trr", 1, 0), "--no-restore"));
        TarnWriter writer = TarnWriter.create(renamed)) {
      Metadata.Source source = original.metadata().sources().get(0);
      writer.write(original.read(0));
      writer.updateMetadata(
          all ->
              all.withSources(
                  List.of(new Metadata.Source(name, "trr", source.sha256(), Map.of()))));
    }
    tarn("restore", renamed, "-o", folder.resolve("out")).exits(0);
    assertEquals(List.of(safe), Fixtures.filesIn(folder.resolve("out")));
    assertEquals(List.of("in", "out", "renamed.tarn"), Fixtures.filesIn(folder));
  }

  @Test
  void aLinkIsNotFollowedEvenWithForce() throws IOException {
    Path file = trr("md.trr", 1, 0);
    Path archive = Fixtures.pack(file);
    Files.delete(file);
    Path other = Files.writeString(folder.resolve("other"), "keep");
    Files.createSymbolicLink(file, other);
    tarn("restore", archive, "--force").exits(1, "in the way");
    assertEquals("keep", Files.readString(other));
  }
}
