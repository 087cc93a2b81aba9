package org.tarn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.TarnReader;
import org.tarn.cli.internal.compare.CompareOptions;
import org.tarn.cli.internal.compare.Comparer;
import org.tarn.cli.internal.compare.Comparison;
import org.tarn.cli.internal.compare.ComparisonJson;
import org.tarn.cli.internal.compare.Findings;
import org.tarn.cli.internal.compare.Report;
import org.tarn.cli.internal.compare.Tolerance;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Json;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.formats.ImportOptions;
import org.tarn.util.Quantity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    header = "Measure how a trajectory differs from its original.",
    customSynopsis = "tarn compare ORIGINAL OTHER [OPTION...]",
    description =
        "Gives the maximum and RMS error, the RMSD per frame, and the mass-centre drift, MSD and RDF"
            + " of both files, in the original's units. Frames are paired in order.")
final class CompareCommand extends TarnCommand {
  @Parameters(index = "0", paramLabel = "ORIGINAL", description = "A trajectory or an archive.")
  String originalName = "";

  @Parameters(index = "1", paramLabel = "OTHER", description = "The same frames, in any format.")
  String otherName = "";

  @Option(names = "--json", description = "Print JSON, with every curve.")
  boolean json;

  @Option(
      names = "--tolerance",
      paramLabel = "[CHANNEL=]BOUND",
      description =
          "Exit with 1 if positions or cells differ by more than a bound such as 0.001nm, or 0, if"
              + " another channel differs beyond its own, or if steps, times or frames differ.")
  List<String> tolerances = new ArrayList<>();

  @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page with plots.")
  @Nullable String report;

  @Option(names = "--force", description = "Replace the report if it exists.")
  boolean force;

  @Option(
      names = "--atoms",
      paramLabel = "SELECTION",
      description = "Compare only these atoms, such as 0-99, protein or water.")
  @Nullable String atoms;

  @Option(
      names = "--topology",
      paramLabel = "FILE",
      description = "Take masses and names from a PDB, GRO, PSF or prmtop file.")
  @Nullable String topology;

  @Option(
      names = "--rdf-range",
      paramLabel = "LENGTH",
      description =
          "The longest distance in the RDF. The default, from the density, is 1nm in water.")
  @Nullable String rdfRange;

  @Option(
      names = "--rdf-centres",
      paramLabel = "N",
      description = "The atoms of each frame whose neighbours the RDF counts. The default is 500.")
  int rdfCentres = 500;

  @Mixin ImportFlags reading = new ImportFlags();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  int run(Terminal terminal) throws IOException {
    if (json && "-".equals(report)) {
      throw new UsageException("--json and --report - both write to standard output; give one");
    }
    List<String> names = new ArrayList<>(List.of(originalName, otherName));
    Optional.ofNullable(topology).ifPresent(names::add);
    List<Location> files = Location.of(names, terminal);
    CompareOptions options = options(files);
    Tolerance tolerance = tolerance();
    ImportOptions importing = reading.options(threads.count());
    if (topology != null) {
      importing = importing.withTopology(files.get(2).topology());
    }
    try (OutputFile page = report == null ? null : OutputFile.of(report, force, files, terminal);
        Trajectory original = Trajectory.open(files.get(0), importing);
        Trajectory other = Trajectory.open(files.get(1), importing)) {
      long frames = other.archive().or(original::archive).map(TarnReader::frameCount).orElse(0L);
      Comparison comparison;
      try (Progress progress = Progress.ofFrames(terminal, "comparing", frames)) {
        comparison =
            new Comparer(files.get(0).name(), original, files.get(1).name(), other)
                .run(options, progress::update);
      }
      if (page != null) {
        try (OutputStream out = page.stream()) {
          out.write(Report.of(comparison).getBytes(UTF_8));
        }
        page.commit();
      }
      if (json) {
        Json.print(terminal, ComparisonJson.of(comparison));
      } else if (!"-".equals(report)) {
        Findings.print(comparison, terminal);
      }
      comparison.remarks().forEach(terminal::warn);
      boolean originalIsCut = original.report(terminal);
      boolean otherIsCut = other.report(terminal);
      List<String> breaches = tolerances.isEmpty() ? List.of() : tolerance.breaches(comparison);
      if (!breaches.isEmpty()) {
        terminal.note("tarn: beyond the tolerance: " + String.join("; ", breaches));
        return ExitCode.FAILED;
      }
      return ExitCode.done(otherIsCut || originalIsCut || comparison.missesFrames());
    }
  }

  private Tolerance tolerance() {
    Map<String, Quantity> amounts = new HashMap<>();
    for (String text : tolerances) {
      Setting bound = Setting.parse(text);
      amounts.put(
          bound.channelOrPositions(),
          bound.value().matches("0+(\\.0*)?\\p{L}*")
              ? new Quantity(0, "")
              : UsageException.check("--tolerance", () -> Quantity.parse(bound.value())));
    }
    return new Tolerance(amounts);
  }

  private CompareOptions options(List<Location> files) throws IOException {
    if (rdfCentres < 1) {
      throw new UsageException("--rdf-centres takes 1 or more, not " + rdfCentres);
    }
    return new CompareOptions(
        topology == null ? Optional.empty() : Optional.of(files.get(2).topology().topology()),
        Optional.ofNullable(atoms),
        Optional.ofNullable(rdfRange)
            .map(text -> UsageException.check("--rdf-range", () -> Quantity.parse(text))),
        rdfCentres);
  }
}
