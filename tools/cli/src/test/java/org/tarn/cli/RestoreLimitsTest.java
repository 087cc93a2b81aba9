package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Restored.assertGives;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.TarnReader;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource.State;
import org.tarn.util.Sha256;

/** Whatever does not come back is said, and nothing is called restorable that is not. */
class RestoreLimitsTest {
  @TempDir Path folder;

  private Path part(String name, long... steps) throws IOException {
    return Fixtures.write(folder.resolve(name), 1, steps);
  }

  private Path compressed(String name) throws IOException {
    if (!name.endsWith(".gz")) {
      return part(name, 0, 1, 2);
    }
    Path plain = part("plain" + name.replace(".gz", ""), 0, 1, 2);
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      Files.copy(plain, out);
    }
    return folder.resolve(name);
  }

  private static List<Integer> recipeOffsets(Path archive) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(archive)).order(ByteOrder.LITTLE_ENDIAN);
    List<Integer> offsets = new ArrayList<>();
    for (int at = 8; at < bytes.limit(); at += 32 + bytes.getInt(at + 16)) {
      if (bytes.get(at + 4) == 11) {
        offsets.add(at);
      }
    }
    return offsets;
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc.gz", "nc.gz", "xyz.bz2", "xyz.xz", "xyz.zst"})
  void bytesBehindACompressedStreamNeverPassUnsaid(String suffix) throws IOException {
    for (int extra : new int[] {-1, 1, 2, 5, 300, 200_000}) {
      Path file = compressed(extra + "-bytes." + suffix);
      if (extra < 0) {
        Fixtures.cut(file, Files.size(file) + extra);
      } else {
        byte[] junk = new byte[extra];
        Arrays.fill(junk, (byte) 'x');
        Files.write(file, junk, StandardOpenOption.APPEND);
      }
      Path archive = Path.of(file + ".tarn");
      assertFalse(tarn("pack", file, "-o", archive, "--remove-sources").err().isEmpty());
      assertTrue(Files.exists(file), file.toString());
      if (Files.exists(archive)) {
        boolean hasRecipe = !tarn("info", archive).out().contains("not restorable");
        String reason = hasRecipe ? "followed by other bytes" : "cannot be unpacked";
        tarn("verify", "--sources", archive).exits(hasRecipe ? 3 : 1, reason);
        tarn("restore", archive).exits(hasRecipe ? 3 : 1, reason);
      }
    }
  }

  @Test
  void aRecordDoesNotTakeTheSectionsOfAnother() throws IOException {
    Path[] parts = {part("a.trr", 0, 1), part("b.trr", 2, 3)};
    Path archive = folder.resolve("run.tarn");
    tarn("pack", parts[0], parts[1], "-o", archive).exits(0);
    List<Integer> blocks = recipeOffsets(archive);
    byte[] bytes = Files.readAllBytes(archive);
    Arrays.fill(bytes, blocks.get(1), blocks.get(3), (byte) 0);
    Path saved = folder.resolve("saved.tarn");
    tarn("recover", Files.write(archive, bytes), "-o", saved)
        .exits(3)
        .prints("recipe of a.trr", "recipe of b.trr");
    try (TarnReader reader = TarnReader.open(saved)) {
      Sources.of(reader).list().forEach(each -> assertEquals(State.NOT_RESTORABLE, each.state()));
    }
    tarn("pack", parts[0], parts[1], "-o", saved, "--append").exits(0);
    assertGives(saved, parts);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void recompressionDoesNotDiscardARecipeThatParityCanMend(int block) throws IOException {
    Path file = part("a.trr", 0, 1, 2);
    Path archive = Fixtures.pack(file, "--parity", "50%");
    Fixtures.flip(archive, recipeOffsets(archive).get(block) + 40);
    tarn("pack", archive, "-o", archive, "--force").exits(1, "is left as it is");
    tarn("pack", archive, "-o", folder.resolve("copy.tarn")).exits(3, "recipe may be lost");
    tarn("recover", archive, "-o", folder.resolve("mended.tarn")).exits(0);
    assertGives(folder.resolve("mended.tarn"), file);
  }

  @Test
  void anEarlierStateIsMentionedAndComesBackByItsHash() throws IOException {
    Path file = part("md.dcd", 0, 1);
    byte[] earlier = Files.readAllBytes(file);
    String hash = Sha256.of(out -> out.write(earlier));
    Path archive = Fixtures.pack(file);
    Fixtures.pack(part("md.dcd", 0, 1, 2), "--append");
    tarn("restore", archive, "-o", folder.resolve("out")).exits(0, "1 earlier state");
    assertArrayEquals(
        earlier,
        tarn("restore", archive, "-o", "-", "--source", hash.substring(0, 8)).exits(0).bytes());
  }

  @Test
  void aFileOfTheSameNameAndFramesHasNotGrown() throws IOException {
    Path file = part("md.dcd", 0, 1);
    Path archive = Fixtures.pack(file);
    int inTheTitle = 110;
    Fixtures.flip(file, inTheTitle);
    Fixtures.pack(file, "--append");
    tarn("restore", archive, "-o", folder.resolve("out")).exits(0);
    assertEquals(List.of("2_md.dcd", "md.dcd"), Fixtures.filesIn(folder.resolve("out")));
  }

  @Test
  void anArchiveThatHasLostItsEndMayLackSources() throws IOException {
    Path archive = Fixtures.pack(part("a.trr", 0, 1));
    long first = Files.size(archive);
    tarn("pack", part("b.trr", 2, 3), "-o", archive, "--append").exits(0);
    Fixtures.cut(archive, first + 10);
    tarn("restore", archive, "-o", folder.resolve("out")).exits(3);
    assertEquals(List.of("a.trr"), Fixtures.filesIn(folder.resolve("out")));
  }

  @Test
  void aSourceNeverReplacesAnArchive() throws IOException {
    Path misnamed = Files.move(part("a.trr", 0, 1), folder.resolve("b.trr.tarn"));
    tarn("pack", misnamed, "-o", folder.resolve("a.tarn")).exits(0);
    Files.delete(misnamed);
    Path file = part("b.trr", 2, 3);
    Path archive = Fixtures.pack(file);
    tarn("restore", folder.resolve("a.tarn"), "--force").exits(1, "is an archive");
    assertGives(archive, file);
  }
}
