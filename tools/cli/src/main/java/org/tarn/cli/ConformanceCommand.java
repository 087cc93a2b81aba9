package org.tarn.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.codec.Profile;
import org.tarn.conformance.internal.corpus.Corpus;
import org.tarn.conformance.internal.run.JunitXml;
import org.tarn.conformance.internal.run.ReaderCommand;
import org.tarn.conformance.internal.run.Report;
import org.tarn.conformance.internal.run.Result;
import org.tarn.conformance.internal.run.Runner;
import org.tarn.conformance.internal.run.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "conformance",
    header = "Check another program's reading of archives against the corpus.",
    description = "Exits with 1 if the reader fails a check or lacks a feature of the profile.")
final class ConformanceCommand extends TarnCommand {
  private static final double MOST_SECONDS = 86_400;

  @Option(
      names = "--reader",
      required = true,
      paramLabel = "COMMAND",
      description = "A shell command that prints the canonical JSON of the path added to it.")
  String reader = "";

  @Option(
      names = "--profile",
      paramLabel = "standard|standard-2|full",
      description =
          "The codecs to check and to require. By default all are checked, and the standard ones required.")
  @Nullable Profile profile;

  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write the results as JUnit XML, replacing the file.")
  @Nullable String junit;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Run only the cases whose file names contain a match.")
  String only = "";

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time limit for each run of the reader. The default is 30.")
  double seconds = 30;

  @Option(
      names = "--corpus",
      paramLabel = "FOLDER",
      description = "The corpus. The default is the one that comes with tarn.")
  String folder = System.getProperty("tarn.corpus", "");

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  int run(Terminal terminal) throws IOException {
    if (reader.isBlank()) {
      throw new UsageException("--reader needs a command");
    }
    if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
      throw new UsageException("--timeout takes more than 0 and at most 86400 seconds");
    }
    Corpus corpus = chosenCases();
    // Opened first, so that a bad name does not waste a run.
    try (OutputFile xml = junit == null ? null : OutputFile.of(junit, true, List.of(), terminal)) {
      Report report =
          new Report(
              check(corpus, terminal), Objects.requireNonNullElse(profile, Profile.STANDARD));
      for (String line : report.summary()) {
        terminal.print(line);
      }
      if (xml != null) {
        try (OutputStream out = new BufferedOutputStream(xml.stream())) {
          JunitXml.write(report, out);
        }
        xml.commit();
      }
      return report.passed() ? ExitCode.DONE : ExitCode.FAILED;
    }
  }

  private Corpus chosenCases() throws IOException {
    if (folder.isEmpty()) {
      throw new UsageException("tarn was started without its launcher, so it needs --corpus");
    }
    Pattern names = UsageException.check("--only", () -> Pattern.compile(only));
    Profile checked = Objects.requireNonNullElse(profile, Profile.FULL);
    Corpus corpus =
        Corpus.open(Path.of(folder))
            .only(item -> checked.includes(item.profile()) && !item.checks().isEmpty())
            .only(item -> names.matcher(item.file()).find());
    if (corpus.cases().isEmpty()) {
      throw new UsageException(
          "no case for readers in the " + checked + " profile matches '" + only + "'");
    }
    return corpus;
  }

  private List<Result> check(Corpus corpus, Terminal terminal) throws IOException {
    ReaderCommand command =
        new ReaderCommand(reader, Duration.ofMillis((long) Math.ceil(seconds * 1000)));
    try (Progress progress = new Progress(terminal, "checking", corpus.cases().size())) {
      return Runner.run(
          corpus,
          command,
          threads.count(),
          result -> {
            if (result.verdict().kind() == Verdict.Kind.FAILED) {
              for (String line : Report.failure(result)) {
                terminal.print(line);
              }
            }
            progress.update(corpus.cases().indexOf(result.item()));
          });
    }
  }
}
