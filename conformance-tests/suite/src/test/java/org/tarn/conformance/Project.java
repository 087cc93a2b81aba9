package org.tarn.conformance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.tarn.ReaderOptions;
import org.tarn.codec.Codecs;
import org.tarn.conformance.internal.corpus.Case;
import org.tarn.conformance.internal.corpus.Corpus;
import org.tarn.conformance.internal.dump.Dump;
import org.tarn.conformance.internal.dump.Request;
import org.tarn.conformance.internal.run.ReaderUnderTest;
import org.tarn.conformance.internal.run.Runner;
import org.tarn.conformance.internal.run.Verdict;
import org.tarn.io.ByteSource;

/** Where the tests find the project's files, and the Java reader as the runner sees it. */
public final class Project {
  public static final Path ROOT = Path.of(System.getProperty("tarn.root"));
  public static final Corpus CORPUS = corpus();

  private Project() {}

  public static ReaderUnderTest.Answer dump(Path file, Request request) throws IOException {
    return dump(ByteSource.of(file), request, ReaderOptions.DEFAULT);
  }

  public static ReaderUnderTest.Answer dump(
      ByteSource source, Request request, ReaderOptions options) throws IOException {
    StringBuilder out = new StringBuilder();
    boolean fault = Dump.print(source, request, options, out::append).isPresent();
    return new ReaderUnderTest.Answer(out.toString(), fault ? 1 : 0, "", "");
  }

  /** Returns a line for each check of a corpus that a reader does not pass. */
  public static List<String> shortfalls(Corpus corpus, ReaderUnderTest reader) throws IOException {
    return Runner.run(corpus, reader, 1, result -> {}).stream()
        .filter(result -> result.verdict().kind() != Verdict.Kind.PASSED)
        .map(result -> "\n" + result.name() + ": " + result.verdict())
        .toList();
  }

  /** Returns the codecs that no case of a corpus uses. */
  public static Set<String> codecsMissingFrom(Corpus corpus) {
    Set<String> names = new TreeSet<>();
    Codecs.installed().all().forEach(codec -> names.add(codec.name()));
    for (Case item : corpus.cases()) {
      names.removeAll(item.features());
      if (item.file().matches(".*\\braw\\b.*")) {
        names.remove("raw");
      }
    }
    return names;
  }

  private static Corpus corpus() {
    try {
      return Corpus.open(ROOT.resolve("conformance-tests/corpus"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
