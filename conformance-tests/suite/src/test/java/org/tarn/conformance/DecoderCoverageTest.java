package org.tarn.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jacoco.core.analysis.IClassCoverage;
import org.jacoco.core.analysis.ICounter;
import org.jacoco.core.analysis.IMethodCoverage;
import org.junit.jupiter.api.Test;
import org.tarn.ReaderOptions;
import org.tarn.codec.Codecs;
import org.tarn.conformance.internal.corpus.Corpus;
import org.tarn.io.ByteSource;

/**
 * Measures the branches that reading the corpus takes, and writes the figures to
 * target/decoder-coverage.txt. Decoder code is every method of a class named *Decoder, *Reader or
 * *Model, and any other method of the codecs that reading enters.
 */
class DecoderCoverageTest {
  private static final double LEAST = 0.90;

  /** These choose between Java and C by what is installed, which no archive can steer. */
  private static final String HAND_OVER =
      "org/tarn/standard/internal/(Accelerators|TwinDecoder)(\\$.*)?";

  private record Branches(int taken, int total) {
    Branches plus(Branches more) {
      return new Branches(taken + more.taken, total + more.total);
    }

    double share() {
      return (double) taken / total;
    }

    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%d of %d branches, %.1f%%", taken, total, 100 * share());
    }
  }

  private final Map<String, Branches> byPart = new TreeMap<>();
  private final List<String> gaps = new ArrayList<>();

  @Test
  void theCorpusTakesNineInTenBranchesOfEveryDecoder() throws Exception {
    try (ProbedClasses classes = new ProbedClasses()) {
      ReaderOptions options = ReaderOptions.DEFAULT.withCodecs(classes.codecs());
      Corpus archives = Project.CORPUS.only(item -> !item.isVector());
      assertEquals(
          List.of(),
          Project.shortfalls(
              archives, (file, request) -> Project.dump(ByteSource.of(file), request, options)));
      classes.coverage().forEach(this::count);
    }
    List<String> lines = new ArrayList<>();
    byPart.forEach((name, branches) -> lines.add(name + ": " + branches));
    gaps.stream().sorted().forEachOrdered(lines::add);
    Path target = Files.createDirectories(Project.ROOT.resolve("conformance-tests/suite/target"));
    Files.write(target.resolve("decoder-coverage.txt"), lines);
    assertTrue(byPart.size() > Codecs.installed().all().size(), byPart.keySet().toString());
    assertTrue(
        byPart.values().stream().allMatch(b -> b.share() >= LEAST), String.join("\n", lines));
  }

  private void count(IClassCoverage type) {
    if (type.getName().matches(HAND_OVER)) {
      return;
    }
    boolean decoder = type.getName().matches(".*(Decoder|Reader|Model)(\\$.*)?");
    for (IMethodCoverage method : type.getMethods()) {
      ICounter counter = method.getBranchCounter();
      Branches branches = new Branches(counter.getCoveredCount(), counter.getTotalCount());
      if (branches.total() > 0 && (decoder || method.getMethodCounter().getCoveredCount() > 0)) {
        for (String group : List.of("all", partOf(type))) {
          byPart.merge(group, branches, Branches::plus);
        }
        if (branches.share() < 1) {
          gaps.add("  " + type.getName() + "." + method.getName() + ": " + branches);
        }
      }
    }
  }

  /** Returns a codec's package, or that of all the primitives that codecs share. */
  private static String partOf(IClassCoverage type) {
    return type.getPackageName().replaceFirst("(/coding|/internal)/.*", "$1");
  }
}
