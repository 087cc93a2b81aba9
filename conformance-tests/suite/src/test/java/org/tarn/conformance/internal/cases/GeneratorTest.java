package org.tarn.conformance.internal.cases;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codecs;
import org.tarn.codec.Profile;
import org.tarn.conformance.Project;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.conformance.internal.corpus.Corpus;

/** The committed corpus is what the generator makes, and it covers the specification. */
class GeneratorTest {
  private static final Path SPEC = Project.ROOT.resolve("spec");
  private static final Pattern RULE =
      Pattern.compile("\\| `([a-z0-9-]+\\.[a-z0-9-]+)` \\|.*\\bMUST\\b.*");

  /**
   * Bytes that an encoder made may change with the version of zlib, zstd or Java. They are current
   * if their line of the manifest and their expected values are, which CorpusTest holds them to.
   */
  @Test
  void noCommittedCaseIsStale() throws IOException {
    Generator generator = new Generator();
    Set<String> encoded =
        generator.cases().stream()
            .filter(c -> !c.encoder().isEmpty())
            .map(Case::file)
            .collect(Collectors.toSet());
    Set<String> names = new TreeSet<>(generator.files().keySet());
    try (Stream<Path> committed = Files.list(Project.CORPUS.folder())) {
      committed.forEach(file -> names.add(file.getFileName().toString()));
    }
    List<String> stale = new ArrayList<>();
    for (String name : names) {
      Path file = Project.CORPUS.folder().resolve(name);
      if (!Files.exists(file)
          || !(encoded.contains(name)
              || Arrays.equals(generator.files().get(name), Files.readAllBytes(file)))) {
        stale.add(name);
      }
    }
    assertEquals(List.of(), stale, "run conformance-tests/generate corpus");
  }

  @Test
  void everyRegisteredCodecIsInstalledAndHasValidArchivesAndVectors() throws IOException {
    List<String> registered =
        Pattern.compile("(?m)^\\| (\\d+) \\| \\[(.*?)].*?\\| (standard|standard-2|full) \\|")
            .matcher(Files.readString(SPEC.resolve("registry.md")))
            .results()
            .map(row -> row.group(1) + " " + row.group(2) + " " + row.group(3))
            .toList();
    assertEquals(
        registered,
        Codecs.installed().all().stream()
            .map(c -> c.id() + " " + c.name() + " " + Profile.of(c.id()).orElseThrow())
            .toList());
    Corpus valid = Project.CORPUS.only(item -> item.error().isEmpty());
    assertEquals(Set.of(), Project.codecsMissingFrom(valid.only(Case::isVector)));
    assertEquals(Set.of(), Project.codecsMissingFrom(valid.only(item -> !item.isVector())));
  }

  @Test
  void everyMustIsARuleWithACase() throws IOException {
    Set<String> rules = new TreeSet<>();
    for (String line : linesWithMust()) {
      Matcher row = RULE.matcher(line);
      assertTrue(row.matches(), "not a row of a Rules table: " + line);
      assertTrue(rules.add(row.group(1)), "two rules have one id: " + line);
    }
    Set<String> tested = new TreeSet<>();
    Project.CORPUS.cases().forEach(item -> tested.addAll(item.rules()));
    assertEquals(
        List.of(),
        rules.stream().filter(id -> !tested.contains(id)).toList(),
        "rules without a case");
    assertEquals(
        List.of(), tested.stream().filter(id -> !rules.contains(id)).toList(), "cases of no rule");
  }

  @Test
  void readersAreCheckedOnJustTheContainerRulesMarkedForThem() throws IOException {
    for (String line : linesWithMust()) {
      Matcher row = RULE.matcher(line);
      if (row.matches() && row.group(1).startsWith("container.")) {
        Corpus checked =
            Project.CORPUS.only(
                item -> item.rules().contains(row.group(1)) && !item.checks().isEmpty());
        assertEquals(line.contains("| R |"), !checked.cases().isEmpty(), line);
      }
    }
  }

  @Test
  void everySectionExists() throws IOException {
    for (String section : Project.CORPUS.cases().stream().map(Case::section).distinct().toList()) {
      String[] parts = section.split("#", -1);
      List<String> anchors =
          Files.readAllLines(SPEC.resolve(parts[0])).stream()
              .filter(line -> line.startsWith("##"))
              .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT).replace(' ', '-'))
              .toList();
      assertTrue(parts.length == 1 || anchors.contains(parts[1]), section);
    }
  }

  /** Leaves out the sentence that defines the word. */
  private static List<String> linesWithMust() throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(SPEC)) {
      for (Path page : files.filter(Files::isRegularFile).toList()) {
        lines.addAll(Files.readAllLines(page));
      }
    }
    return lines.stream().filter(line -> line.replace("`MUST`", "").contains("MUST")).toList();
  }
}
