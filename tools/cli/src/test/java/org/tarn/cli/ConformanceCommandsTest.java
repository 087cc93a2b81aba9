package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ConformanceCommandsTest {
  private static final Path CORPUS = Run.ROOT.resolve("conformance-tests/corpus");
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Prints the answers that lie beside the cases, and so starts no JVM. */
  private static final String COPYIST = "f() { cat \"${1%.tarn}.json\"; }; f";

  @TempDir Path folder;

  @Test
  void dumpPrintsTheExpectedFrames() throws IOException {
    assertEquals(
        frames("extreme-text.json"), frames(Run.tarn("dump", find("extreme-text.tarn")).exits(0)));
    Run part =
        Run.tarn(
            "dump",
            find("several-tiles.tarn"),
            "--ordinals=1",
            "--atoms=5-99",
            "--channels=positions");
    assertEquals(frames("several-tiles.3.json"), frames(part.exits(0)));
  }

  @Test
  void dumpReportsFaultsInTheJsonAndInItsExitCode() throws IOException {
    Run torn = Run.tarn("dump", find("cut-in-tile.tarn")).exits(3, "truncated");
    assertEquals(frames("cut-in-tile.json"), frames(torn.prints("\"error\":\"truncated\"")));
    Run.tarn("dump", find("version-2.tarn")).exits(1, "too new").prints("\"error\":\"too_new\"");
    Run.tarn("dump", find("raw-too-long.vector")).exits(1).prints("\"error\":\"corrupt\"");
    assertEquals(
        "", Run.tarn("dump", find("step.tarn"), "--ordinals=0,1").exits(1, "no frame 1").out());
    Run.tarn("dump", find("step.tarn"), "--ordinals=x").exits(2, "--ordinals");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aRightReaderPassesAndASilentOneFails() throws IOException {
    conformance("--reader", COPYIST, "--only=^000")
        .exits(0)
        .prints("PASSED the standard profile: 9 passed");
    Path xml = folder.resolve("report.xml");
    conformance("--reader=true", "--only=^0001", "--junit", xml)
        .exits(1)
        .prints("FAIL 0001-signature-only.tarn", "printed nothing", "see spec/container.md#file");
    assertTrue(Files.readString(xml).contains("failures=\"1\""));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theStandardProfileLeavesOutTheOtherCodecs() {
    Run run = conformance("--reader=true", "--only=^(11|33)00", "--profile=standard").exits(1);
    assertFalse(run.prints("1100-lz4").out().contains("hrtc"));
  }

  @Test
  void wrongOptionsRunNothing() {
    conformance("--reader=true", "--only=no such case").exits(2, "no case");
    conformance("--reader=true", "--only=(").exits(2, "--only");
    conformance("--reader=true", "--timeout=0").exits(2, "--timeout");
    conformance("--reader= ").exits(2, "--reader");
    Run.tarn("conformance", "--reader=true", "--corpus", folder).exits(1, "manifest.json");
  }

  private static Run conformance(Object... options) {
    return Run.tarn(
        Stream.concat(Stream.of("conformance", "--corpus", CORPUS), Stream.of(options)).toArray());
  }

  private static Path find(String name) throws IOException {
    try (Stream<Path> files = Files.list(CORPUS)) {
      return files
          .filter(f -> f.getFileName().toString().matches("\\d+-" + name))
          .findAny()
          .orElseThrow();
    }
  }

  private static JsonNode frames(String expected) throws IOException {
    return JSON.readTree(find(expected).toFile()).required("frames");
  }

  private static JsonNode frames(Run run) throws IOException {
    return JSON.readTree(run.out()).required("frames");
  }
}
