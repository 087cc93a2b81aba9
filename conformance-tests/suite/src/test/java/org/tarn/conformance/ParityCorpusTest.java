package org.tarn.conformance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.io.ByteSource;

/** The library against parity that the corpus's own code has computed. */
class ParityCorpusTest {
  @Test
  void repairsEachRepairableCaseToTheUndamagedOne() throws IOException {
    List<Case> cases = Project.CORPUS.only(item -> item.file().contains("-repairable-")).cases();
    assertEquals(8, cases.size());
    for (Case item : cases) {
      assertArrayEquals(read("0901-two-groups.tarn"), repaired(read(item.file())), item.file());
    }
    assertFalse(Archives.canRepair(ByteSource.of(read("0919-too-long-a-burst.tarn"))));
  }

  @Test
  void warnsOfJustTheParityThatDoesNotServe() throws IOException {
    for (Case item : Project.CORPUS.only(c -> c.section().startsWith("parity.md")).cases()) {
      if (item.error().isEmpty()) {
        List<String> warnings = new ArrayList<>();
        ReaderOptions options = ReaderOptions.DEFAULT.withWarnings(warnings::add);
        Archives.verify(ByteSource.of(read(item.file())), options, done -> {});
        assertEquals(item.rules().contains("parity.ignored"), !warnings.isEmpty(), item.file());
      }
    }
  }

  @Test
  void theExampleIsThatOfTheSpecification() throws IOException {
    byte[] example = read("0900-parity-example.tarn");
    List<MatchResult> lines =
        Pattern.compile("(?m)^ +(\\d+)  ([0-9a-f]{2}(?: [0-9a-f]{2})*)")
            .matcher(Files.readString(Project.ROOT.resolve("spec/parity.md")))
            .results()
            .toList();
    assertTrue(lines.size() > 10);
    for (MatchResult line : lines) {
      int start = Integer.parseInt(line.group(1));
      byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(line.group(2));
      assertArrayEquals(bytes, Arrays.copyOfRange(example, start, start + bytes.length));
    }
    byte[] damaged = example.clone();
    Arrays.fill(damaged, 0, 24, (byte) 0);
    assertArrayEquals(example, repaired(damaged));
  }

  private static byte[] repaired(byte[] damaged) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertTrue(Archives.repair(ByteSource.of(damaged), out, done -> {}).exact());
    return out.toByteArray();
  }

  private static byte[] read(String name) throws IOException {
    return Files.readAllBytes(Project.CORPUS.folder().resolve(name));
  }
}
