package org.tarn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.Fixtures.READING;
import static org.tarn.Fixtures.WRITING;
import static org.tarn.Fixtures.spell;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;

/** Kills a real writer process at random moments. */
class KillTest {
  private static final int ATOMS = 300;
  private static final int RUNS = Integer.getInteger("tarn.kills", 6);

  /** Writes until it is killed, and prints the frame count after each flush. */
  static final class Victim {
    private Victim() {}

    public static void main(String[] arguments) throws IOException {
      Path file = Path.of(arguments[0]);
      WriterOptions options = WRITING.withFramesPerSet(8).withThreads(2);
      try (TarnWriter writer =
          Files.exists(file)
              ? TarnWriter.append(file, options)
              : TarnWriter.create(file, options)) {
        // Closing a reader must not release the writer's lock.
        TarnReader.open(file, READING).close();
        for (int left = 100_000; left > 0; left--) {
          writer.write(Fixtures.frame(writer.frameCount(), ATOMS));
          if (writer.frameCount() % 50 == 0) {
            writer.flush();
            System.out.println(writer.frameCount());
          }
        }
      }
    }
  }

  @Test
  void noFlushedFrameIsLostAndAppendCompletesTheFile(@TempDir Path folder) throws Exception {
    Random random = new Random(9);
    Path file = folder.resolve("run.tarn");
    for (int run = 0; run < RUNS; run++) {
      // In turn: a new file, an append after a clean close, and an append after a kill.
      if (run % 3 == 0) {
        Files.deleteIfExists(file);
      }
      long flushed = writeAndKill(file, random.nextInt(60));
      try (TarnReader reader = TarnReader.open(file, READING)) {
        assertTrue(reader.frameCount() >= flushed, reader.frameCount() + " of " + flushed);
      }
      if (run % 3 != 1) {
        completeAndCheck(file);
      }
    }
  }

  private static long writeAndKill(Path file, int milliseconds) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process victim =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                Victim.class.getName(),
                file.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(victim.getInputStream(), UTF_8))) {
      long flushed = Long.parseLong(lines.readLine());
      Exception refusal = assertThrows(IOException.class, () -> TarnWriter.append(file, WRITING));
      assertTrue(refusal.getMessage().contains("another writer"));
      Thread.sleep(milliseconds);
      // The handle, unlike the process, leaves the pipe open for the last lines.
      victim.toHandle().destroyForcibly();
      victim.waitFor();
      return lines.lines().mapToLong(Long::parseLong).reduce(flushed, Math::max);
    } finally {
      victim.destroyForcibly();
    }
  }

  private static void completeAndCheck(Path file) throws IOException {
    long frames;
    try (TarnWriter writer = TarnWriter.append(file, WRITING)) {
      writer.write(Fixtures.frame(writer.frameCount(), ATOMS));
      frames = writer.frameCount();
    }
    assertEquals(
        new Verification(frames, Files.size(file), true),
        Fixtures.verify(Files.readAllBytes(file)));
    try (TarnReader reader = TarnReader.open(file, READING);
        FrameSource all = reader.frames()) {
      for (Frame frame = new Frame(); all.next(frame); ) {
        assertEquals(spell(Fixtures.frame(frame.ordinal(), ATOMS)), spell(frame));
      }
    }
  }
}
