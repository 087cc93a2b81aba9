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
import org.tarn.cli.internal.pack.Overlap;
import org.tarn.cli.internal.pack.PackJob;
import org.tarn.cli.internal.pack.Restoring;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code pack} that say what goes into an archive, as a mixin. */
final class PackOptions {
  @Mixin CompressionFlags compression = new CompressionFlags();
  @Mixin JoinFlags joining = new JoinFlags();
  @Mixin ImportFlags reading = new ImportFlags();
  @Mixin EditFlags editing = new EditFlags();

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

  /** Checks the options and the files that they name, and returns the job for some inputs. */
  PackJob job(List<String> inputs, int threads, Terminal terminal) throws IOException {
    List<String> names = new ArrayList<>(inputs);
    names.addAll(attachments);
    Optional.ofNullable(topology).ifPresent(names::add);
    List<Location> files = Location.of(names, terminal);
    return new PackJob(
        files.subList(0, inputs.size()),
        reading.options(threads),
        compression.options().withWarnings(terminal::warn).withThreads(threads),
        channels,
        compression.channels(),
        Optional.ofNullable(topology == null ? null : files.get(files.size() - 1)),
        files.subList(inputs.size(), inputs.size() + attachments.size()),
        keys(),
        joining.overlap(),
        joining.sort,
        editing.edits(),
        compression.restoring());
  }

  /** Returns whether a job keeps every value, and the recipes of its sources. */
  boolean losesNothing(PackJob job) {
    return job.restoring() == Restoring.ON
        && job.channels().isEmpty()
        && !job.edits().leavesOut()
        && !reading.skipDamaged
        && (job.overlap() == Overlap.DROP_REPEATS || job.overlap() == Overlap.KEEP_ALL);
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
