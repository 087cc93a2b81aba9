package org.tarn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.cli.Run.tarn;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.TarnReader;

/** Commands that add to a finished archive, in a process whose files cannot grow past a limit. */
@DisabledOnOs(OS.WINDOWS)
class FullDiskTest {
  private static final int ATOMS = 4000;
  private static final int FRAME_BYTES = 24 * ATOMS;
  private static final int ULIMIT_BLOCK = 512;

  @TempDir Path folder;
  private Path archive;
  private Path next;
  private byte[] before;

  @BeforeEach
  void pack() throws IOException {
    // Large enough for the limit to leave room for the native libraries that Java unpacks.
    Path first = Fixtures.writeAtoms(folder.resolve("a.trr"), ATOMS, 1, Fixtures.steps(30));
    archive = Fixtures.pack(first, "--codec", "raw");
    before = Files.readAllBytes(archive);
    next =
        Fixtures.writeAtoms(folder.resolve("b.trr"), ATOMS, 1, LongStream.range(30, 36).toArray());
  }

  /** Runs a command that has to fail for lack of room, and returns what it says. */
  private String failsWithRoomFor(long bytes, byte[] in, Object... arguments) throws Exception {
    Stream<Object> java =
        Stream.of(
            "sh",
            "-c",
            "ulimit -f " + (before.length + bytes) / ULIMIT_BLOCK + " && exec \"$@\"",
            "sh",
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Tarn.class.getName());
    Process process =
        new ProcessBuilder(Stream.concat(java, Stream.of(arguments)).map(String::valueOf).toList())
            .redirectErrorStream(true)
            .start();
    try (OutputStream out = process.getOutputStream()) {
      out.write(in);
    } catch (IOException e) {
      // It has failed before it read all.
    }
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(1, process.waitFor(), said);
    assertTrue(said.contains(archive + ": cannot write"), said);
    return said;
  }

  private String leavesAsItWas(long room, Object... arguments) throws Exception {
    String said = failsWithRoomFor(room, new byte[0], arguments);
    assertArrayEquals(before, Files.readAllBytes(archive));
    return said;
  }

  private Object[] append(Object input) {
    return new Object[] {
      "pack", input, "-o", archive, "--append", "--codec", "raw", "--frames-per-set", 2
    };
  }

  @Test
  void attachingChangesNothing() throws Exception {
    Path note = Files.writeString(folder.resolve("note.txt"), "This one fits.");
    leavesAsItWas(FRAME_BYTES, "attachments", "add", archive, note, Run.EXAMPLE);
  }

  @Test
  void protectingChangesNothing() throws Exception {
    leavesAsItWas(20_000, "protect", archive);
  }

  @Test
  void appendingAFileChangesNothingThoughSetsOrAllButTheClosingFit() throws Exception {
    tarn(append(next)).exits(0);
    long needed = Files.size(archive) - before.length;
    Files.write(archive, before);
    for (long room : new long[] {3 * FRAME_BYTES, needed - 1}) {
      String said = leavesAsItWas(room, append(next));
      assertTrue(said.contains("is left as it was"), said);
    }
  }

  @Test
  void theSetsFromAPipeStaySinceTheyCannotComeAgain() throws Exception {
    String said = failsWithRoomFor(3 * FRAME_BYTES, Files.readAllBytes(next), append("-"));
    assertTrue(said.contains("is incomplete"), said);
    try (TarnReader reader = TarnReader.open(archive)) {
      assertEquals(32, reader.frameCount());
    }
  }
}
