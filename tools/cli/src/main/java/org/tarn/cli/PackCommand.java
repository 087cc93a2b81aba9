package org.tarn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.cli.internal.pack.Destination;
import org.tarn.cli.internal.pack.PackJob;
import org.tarn.cli.internal.pack.Packer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pack",
    header = "Make an archive from trajectories, recompress one, or continue one.",
    customSynopsis = "tarn pack IN... -o OUT [OPTION...]",
    description =
        "Nothing is lost without a lossy option. Inputs are joined in the order given, and a frame is"
            + " left out only if an earlier input gave one with the same step, time and values.")
final class PackCommand extends TarnCommand {
  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description = "Trajectories or archives, in order. Formats are found from the content.")
  List<String> inputs = new ArrayList<>();

  @Mixin OutputFlags output = new OutputFlags();
  @Mixin CompressionFlags compression = new CompressionFlags();
  @Mixin JoinFlags joining = new JoinFlags();
  @Mixin ImportFlags reading = new ImportFlags();
  @Mixin EditFlags editing = new EditFlags();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--channels",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      description = "Keep only these channels, such as positions,velocities.")
  List<String> channels = new ArrayList<>();

  @Option(
      names = "--topology",
      paramLabel = "FILE",
      description = "Store the molecule system of a PDB, GRO, PSF or prmtop file.")
  @Nullable String topology;

  @Option(names = "--attach", paramLabel = "FILE", description = "Store a file, such as a .tpr.")
  List<String> attachments = new ArrayList<>();

  @Option(names = "--meta", paramLabel = "KEY=VALUE", description = "Store a key.")
  List<String> keys = new ArrayList<>();

  @Override
  int run(Terminal terminal) throws IOException {
    if (joining.append && output.force()) {
      throw new UsageException("--append continues the output and --force replaces it; give one");
    }
    List<String> names = new ArrayList<>(inputs);
    names.addAll(attachments);
    Optional.ofNullable(topology).ifPresent(names::add);
    List<Location> files = Location.of(names, terminal);
    PackJob job =
        new PackJob(
            files.subList(0, inputs.size()),
            reading.options(threads.count()),
            compression.options().withWarnings(terminal::warn).withThreads(threads.count()),
            channels,
            compression.channels(),
            Optional.ofNullable(topology == null ? null : files.get(files.size() - 1)),
            files.subList(inputs.size(), inputs.size() + attachments.size()),
            keys(),
            joining.overlap(),
            joining.sort,
            editing.edits(),
            compression.restoring());
    try (Destination destination =
        joining.append
            ? Destination.continuing(output.name(), files, terminal)
            : Destination.fresh(output.name(), output.force(), files, terminal)) {
      return new Packer(job, destination, terminal).run();
    }
  }

  private Map<String, String> keys() {
    Map<String, String> values = new LinkedHashMap<>();
    for (String pair : keys) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new UsageException("--meta takes KEY=VALUE, not " + pair);
      }
      String other = values.put(parts[0], parts[1]);
      if (other != null && !other.equals(parts[1])) {
        throw new UsageException("--meta gives " + parts[0] + " two values");
      }
    }
    return values;
  }
}
