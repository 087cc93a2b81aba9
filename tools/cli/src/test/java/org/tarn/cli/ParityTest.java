package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Parity and second copies, as the commands show them. */
class ParityTest {
  private static final String COVERED = "covers every byte";

  @TempDir Path folder;
  private Path archive;
  private Path out;

  @BeforeEach
  void pack() {
    archive = folder.resolve("run.tarn");
    out = folder.resolve("out.tarn");
    tarn("pack", Run.EXAMPLE, "-o", archive, "--codec", "grid-pack", "--parity", "3%").exits(0);
  }

  @Test
  void verifySaysWhatRecoverWillDo() throws IOException {
    byte[] original = Files.readAllBytes(archive);
    tarn("info", archive).exits(0).prints("3%", COVERED);
    assertEquals("", tarn("verify", archive).exits(0).err());
    erase(0, 9000);
    tarn("verify", archive).exits(1, "can repair all the damage");
    tarn("recover", archive, "-o", out).exits(0).prints("with parity", "byte for byte");
    assertArrayEquals(original, Files.readAllBytes(out));

    erase(100_000, 100_000);
    tarn("verify", archive).exits(1, "cannot repair all the damage");
    tarn("recover", archive, "-o", out, "--force").exits(3).prints("lost frames");
    tarn("info", out).prints(COVERED, "in recovering from damage");
  }

  @Test
  void whatIsMadeOfAProtectedArchiveIsProtectedOrSaysSo() throws IOException {
    tarn("cat", archive, "-o", out).exits(0);
    tarn("info", out).prints("3%", COVERED);
    tarn("pack", out, "-o", out, "--force", "--codec", "lz4").exits(0);
    tarn("info", out).prints("3%", COVERED);
    tarn("pack", Run.EXAMPLE, "-o", out, "--append", "--meta", "a=b").exits(0);
    tarn("info", out).prints("3%", COVERED);
    for (String command : Arrays.asList("cat", "pack")) {
      Run.withInput(Files.readAllBytes(archive), command, "-", "-o", out, "--force")
          .exits(0, "has parity, and");
      assertEquals(
          "", tarn(command, archive, "-o", out, "--force", "--parity", "0").exits(0).err());
      assertTrue(tarn("info", out).out().matches("(?s).*parity +none.*"));
    }
  }

  @Test
  void protectGoesThroughAFolderAndPastADamagedArchive() throws IOException {
    Path damaged = Files.createDirectory(folder.resolve("old")).resolve("damaged.tarn");
    tarn("cat", archive, "-o", out, "--parity", "0").exits(0);
    Fixtures.flip(Files.copy(out, damaged), 5000);
    byte[] before = Files.readAllBytes(damaged);
    tarn("protect", folder)
        .exits(1, "damaged.tarn: corrupt")
        .prints("out.tarn: protected", "run.tarn: no parity is lacking");
    assertArrayEquals(before, Files.readAllBytes(damaged));
    tarn("info", out).prints("2%", COVERED);
    tarn("verify", out).exits(0);
  }

  @Test
  void refusesAmountsThatAreSlipsAndInputsThatAreNoFiles() throws IOException {
    for (String amount : Arrays.asList("2", "0.02", "0.01%", "51%", "-2%", "NaN%", "0")) {
      tarn("protect", archive, "--parity=" + amount).exits(2, "parity");
    }
    Run.withInput(Files.readAllBytes(archive), "protect", "-").exits(1, "only a file");
    tarn("protect", Files.copy(Run.EXAMPLE, folder.resolve("md.xtc"))).exits(1, "md.xtc");
  }

  @Test
  void readersWarnOfASecondCopy() throws IOException {
    tarn("pack", Run.EXAMPLE, "-o", out, "--codec", "raw").exits(0);
    String text = Files.readString(out, StandardCharsets.ISO_8859_1);
    Fixtures.flip(out, text.lastIndexOf("\"producer\""));
    tarn("info", out).exits(0, "second copy of the metadata").prints("ubiquitin.xtc");
    Run unpacked = tarn("unpack", out, "-o", "-", "--format", "xtc").exits(0, "second copy");
    assertArrayEquals(Files.readAllBytes(Run.EXAMPLE), unpacked.bytes());
    tarn("verify", out).exits(1, "corrupt");
  }

  @Test
  void addsAttachmentsOnlyWhereNothingIsHidden() throws IOException {
    Path note = Files.writeString(folder.resolve("note.txt"), "a note");
    tarn("attachments", "add", archive, note).exits(0);
    tarn("info", archive).prints(COVERED, "note.txt");
    tarn("attachments", "add", archive, note).exits(1, "two attachments named note.txt");
    tarn("attachments", "add", archive, archive).exits(2, "the archive itself");
    Fixtures.cut(archive, Files.size(archive) - 1);
    tarn("attachments", "add", archive, Run.EXAMPLE).exits(1, "unfinished or damaged");
  }

  private void erase(int start, int length) throws IOException {
    byte[] bytes = Files.readAllBytes(archive);
    Arrays.fill(bytes, start, start + length, (byte) 0);
    Files.write(archive, bytes);
  }
}
