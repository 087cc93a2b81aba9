package org.tarn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Fixtures.contents;
import static org.tarn.cli.Fixtures.cut;
import static org.tarn.cli.Fixtures.filesIn;
import static org.tarn.cli.Fixtures.flip;
import static org.tarn.cli.Fixtures.pack;
import static org.tarn.cli.Fixtures.steps;
import static org.tarn.cli.Fixtures.write;
import static org.tarn.cli.Run.tarn;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Terminal;

class OutputSafetyTest {
  @TempDir Path folder;
  private Path input;
  private Path archive;

  @BeforeEach
  void packTenFrames() throws IOException {
    input = write(folder.resolve("in.trr"), 1, steps(10));
    archive = pack(input, "--frames-per-set", 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pack", "unpack", "cat", "recover"})
  void anOutputIsReplacedOnlyWithForce(String command) throws IOException {
    Path output = Files.writeString(folder.resolve("old.trr"), "old");
    tarn(command, archive, "-o", output).exits(1, "old.trr", "--force");
    assertEquals("old", Files.readString(output));
    tarn(command, archive, "-o", output, "--force").exits(0);
    assertTrue(Files.size(output) > 1000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pack", "unpack", "cat"})
  void aFailedRunLeavesTheFolderAsItWas(String command) throws IOException {
    flip(archive, Files.size(archive) / 2);
    Path output = Files.writeString(folder.resolve("old.trr"), "old");
    List<String> before = filesIn(folder);
    tarn(command, archive, "-o", output, "--force").exits(1, "corrupt at byte");
    tarn(command, archive, "-o", folder.resolve("new.trr")).exits(1, "corrupt at byte");
    assertEquals("old", Files.readString(output));
    assertEquals(before, filesIn(folder));
  }

  @Test
  void anInputIsNotReplacedUnderAnyName() throws IOException {
    Path twin = Files.createLink(folder.resolve("twin.trr"), input);
    tarn("pack", input, "-o", twin, "--force").exits(2, "both an input and the output");
    tarn("pack", archive, "--attach", input, "-o", input, "--force").exits(2, "both");
    tarn("pack", archive, "-o", archive, "--append").exits(2, "both");
    tarn("unpack", archive, "-o", archive, "--format", "trr", "--force").exits(2, "both");
    tarn("recover", archive, "-o", archive, "--force").exits(2, "both");
  }

  @Test
  void anArchiveIsRecompressedInPlaceUnlessThatWouldLoseData() throws IOException {
    String frames = contents(archive);
    tarn("pack", archive, "-o", archive, "--force", "--codec", "raw", "--frames-per-set", 2)
        .exits(0);
    assertEquals(frames, contents(archive));
    cut(archive, Files.size(archive) / 2);
    byte[] torn = Files.readAllBytes(archive);
    tarn("pack", archive, "-o", archive, "--force").exits(1, "left as it is");
    assertArrayEquals(torn, Files.readAllBytes(archive));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pack", "cat", "recover"})
  void anArchiveDoesNotReplaceATrajectoryWhateverItsName(String command) throws IOException {
    for (String name : List.of("g1.xtc", "g1.dcd", "g1.xyz.gz")) {
      Path other = Files.move(write(folder.resolve(name), 2, 0, 1), folder.resolve(name + ".tarn"));
      byte[] before = Files.readAllBytes(other);
      tarn(command, archive, "-o", other, "--force").exits(2, "no archive replaces");
      assertArrayEquals(before, Files.readAllBytes(other));
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReplacedFileKeepsItsModeAndGroup() throws IOException {
    var view = Files.getFileAttributeView(archive, PosixFileAttributeView.class);
    try {
      Files.setAttribute(archive, "unix:gid", 4321);
    } catch (IOException notAllowed) {
      // The group then stays the user's own.
    }
    view.setPermissions(PosixFilePermissions.fromString("r--r-----"));
    var before = view.readAttributes();
    tarn("pack", archive, "-o", archive, "--force", "--codec", "raw").exits(0);
    assertNotEquals(before.fileKey(), view.readAttributes().fileKey());
    assertEquals(before.permissions(), view.readAttributes().permissions());
    assertEquals(before.group(), view.readAttributes().group());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a flipped bit", "a cut", "a change meanwhile"})
  void anArchiveStaysUnlessItsSuccessorReadsBack(String mishap) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Terminal terminal = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false, false);
    byte[] successor = Files.readAllBytes(pack(write(folder.resolve("b.trr"), 2, steps(9))));
    String frames = contents(archive);
    try (OutputFile output = OutputFile.forArchive(archive.toString(), true, List.of(), terminal)) {
      Path draft = Files.write(output.draft(), successor);
      switch (mishap) {
        case "a flipped bit" -> flip(draft, successor.length / 2);
        case "a cut" -> cut(draft, successor.length - 80);
        default -> tarn("pack", input, "-o", archive, "--append", "--meta", "a=b").exits(0);
      }
      String message = assertThrows(IOException.class, output::commit).getMessage();
      assertTrue(message.contains("left as it is"), message);
    }
    assertEquals(frames, contents(archive));
  }

  @Test
  void missingFilesAndFoldersAreNamed() {
    tarn("info", folder.resolve("no.tarn")).exits(1, "no.tarn: there is no such file");
    tarn("unpack", folder, "-o", folder.resolve("a.trr")).exits(1, "is a folder");
    tarn("pack", input, "-o", folder.resolve("no/a.tarn"))
        .exits(1, "a.tarn", "no such file or folder");
    tarn("unpack", archive, "-o", folder.resolve("no/a.trr"))
        .exits(1, "a.trr", "no such file or folder");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pack -o -",
        "unpack -o - --format trr",
        "cat -o -",
        "recover -o -",
        "info",
        "verify"
      })
  void aClosedPipeIsOneSentence(String command) {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    Run run =
        Run.withOutput(
            closed, Stream.concat(Stream.of(command.split(" ")), Stream.of(archive)).toArray());
    assertEquals(
        "tarn: standard output: cannot be written: Broken pipe", run.exits(1).err().strip());
  }

  @Test
  void dataIsNotWrittenToATerminal() {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(new ByteArrayInputStream(new byte[0]), screen, screen, true, true);
    assertEquals(2, Tarn.run(terminal, "cat", archive.toString(), "-o", "-"));
    assertTrue(screen.toString(UTF_8).startsWith("tarn: standard output is a terminal"));
  }
}
