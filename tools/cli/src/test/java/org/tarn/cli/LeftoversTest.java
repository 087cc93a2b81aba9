package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Fixtures.pack;
import static org.tarn.cli.Fixtures.steps;
import static org.tarn.cli.Fixtures.write;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Terminal;

/** What becomes of the drafts that killed commands leave. */
@EnabledOnOs(OS.LINUX)
class LeftoversTest {
  @TempDir Path folder;
  private Path input;
  private Path archive;

  @BeforeEach
  void packTenFrames() throws IOException {
    input = write(folder.resolve("in.trr"), 1, steps(10));
    archive = pack(input);
  }

  /** Returns the name of a draft that this process writes. */
  private static Path liveDraftOf(Path output) throws IOException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Terminal quiet = new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false, false);
    try (OutputFile file = OutputFile.of(output.toString(), true, List.of(), quiet)) {
      return file.draft();
    }
  }

  private static Path abandonedDraftOf(Path output) throws IOException {
    Process ended = new ProcessBuilder("true").start().onExit().join();
    String name = liveDraftOf(output).getFileName().toString();
    return output.resolveSibling(
        name.replace("-" + ProcessHandle.current().pid() + "-", "-" + ended.pid() + "-"));
  }

  private static Path fillWithHalfOf(Path file, Path draft) throws IOException {
    return Files.write(draft, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pack", "unpack", "cat", "recover"})
  void theSameCommandRemovesTheDraftOfAKilledOne(String command) throws IOException {
    Path output = folder.resolve("out.trr");
    tarn(command, archive, "-o", output).exits(0);
    Path draft = fillWithHalfOf(output, abandonedDraftOf(output));
    Files.delete(output);
    assertFalse(tarn(command, archive, "-o", output).exits(0).err().contains(".part"));
    assertFalse(Files.exists(draft));
  }

  @Test
  void aDraftWithBytesOfItsOwnStays() throws IOException {
    Path other = pack(write(folder.resolve("piped.trr"), 2, steps(10)));
    Path draft = Files.move(other, abandonedDraftOf(archive));
    tarn("pack", input, "-o", archive, "--force").exits(0, draft.toString(), "run has ended, so");
    assertTrue(Files.exists(draft));
  }

  @Test
  void aDraftThatMayBeGrowingStays() throws IOException {
    Path live = fillWithHalfOf(archive, liveDraftOf(archive));
    String name = abandonedDraftOf(archive).getFileName().toString();
    Path remote = folder.resolve(name.replaceFirst("[0-9a-f]{32}", "0".repeat(32)));
    fillWithHalfOf(archive, remote);
    tarn("pack", input, "-o", archive, "--force")
        .exits(0, live.toString(), remote.toString(), "if that run has ended");
    assertTrue(Files.exists(live) && Files.exists(remote));
  }

  @Test
  void packingAFolderAnewLeavesADraftThatMayBeGrowing() throws IOException {
    Path runs = Files.createDirectory(folder.resolve("runs"));
    Files.move(input, runs.resolve("in.trr"));
    tarn("pack", runs, "--no-restore").exits(0);
    Path live = Files.writeString(liveDraftOf(runs.resolve("in.trr.tarn")), "growing");
    tarn("pack", runs, "--force").exits(0, live.toString());
    assertEquals("growing", Files.readString(live));
  }

  @Test
  void aFailedRunRemovesOnlyEmptyDrafts() throws IOException {
    Path half = fillWithHalfOf(archive, abandonedDraftOf(archive));
    Path empty = Files.createFile(abandonedDraftOf(archive));
    Path nonsense = Files.writeString(folder.resolve("nonsense.xtc"), "no frames");
    tarn("pack", nonsense, "-o", archive, "--force").exits(1, half.toString());
    assertTrue(Files.exists(half));
    assertFalse(Files.exists(empty));
  }

  @Test
  void anInputAndTheDraftsOfOtherOutputsStay() throws IOException {
    Path output = folder.resolve("out.tarn");
    Path draft = Files.copy(archive, abandonedDraftOf(output));
    Path unrelated = Files.createFile(abandonedDraftOf(archive));
    assertEquals("", tarn("recover", draft, "-o", output).exits(0).err());
    assertTrue(Files.exists(draft) && Files.exists(unrelated));
  }
}
