package org.tarn.conformance.internal.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.tarn.conformance.Project;
import org.tarn.conformance.internal.corpus.Corpus;
import org.tarn.conformance.internal.dump.Request;

@DisabledOnOs(OS.WINDOWS)
class ReaderCommandTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);

  @TempDir Path folder;

  @Test
  void theProgramGetsOnePathAndTheRequest() throws IOException {
    Path file = folder.resolve("it's $HOME; a file.tarn");
    String command =
        "f() { echo \"$#|$1|$TARN_DUMP_FRAMES|${TARN_DUMP_ATOMS-unset}\"; cat; echo oh >&2; return 3; }; f";
    assertEquals(
        new ReaderUnderTest.Answer("1|" + file + "|7,0|unset\n", 3, "oh", ""),
        new ReaderCommand(command, AMPLE).read(file, new Request("7,0", "", "")));
  }

  @Test
  void aReaderThatHangsFailsAndIsStoppedWithItsChildren() throws Exception {
    Path pid = folder.resolve("pid");
    String command = "sleep 600 & echo $! > '" + pid + "'; wait; :";
    Corpus first = Project.CORPUS.only(item -> item.file().startsWith("0001"));
    List<Result> results =
        Runner.run(first, new ReaderCommand(command, Duration.ofSeconds(1)), 1, result -> {});
    assertEquals(Verdict.failed("it did not finish within 1.0 s"), results.get(0).verdict());
    long child = Long.parseLong(Files.readString(pid).strip());
    // A killed process that nobody has waited for has no command.
    for (int tries = 0;
        ProcessHandle.of(child).flatMap(p -> p.info().command()).isPresent();
        tries++) {
      assertTrue(tries < 500, "the child still runs");
      Thread.sleep(20);
    }
  }

  @Test
  void aReaderThatNeverStopsPrintingIsCutOff() throws IOException {
    assertEquals(
        "it printed more than 16 MiB",
        new ReaderCommand("yes", AMPLE).read(folder, Request.WHOLE).cutOff());
  }
}
