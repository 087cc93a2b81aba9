package org.tarn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.cli.internal.unpack.Excerpt;
import org.tarn.cli.internal.unpack.Slice;
import org.tarn.cli.internal.unpack.TimeRange;
import org.tarn.cli.internal.unpack.Unpacker;
import org.tarn.formats.OutputFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "unpack",
    header = "Write the frames of an archive in another format.",
    customSynopsis = "tarn unpack IN -o OUT [OPTION...]",
    description = "Says what the format cannot carry, and refuses values that it cannot hold.")
final class UnpackCommand extends TarnCommand {
  @Parameters(paramLabel = "IN", description = "The archive.")
  String file = "";

  @Mixin OutputFlags output = new OutputFlags();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "xtc, trr, dcd, nc, lammpstrj, xyz, extxyz, pdb or gro; text also with .gz, .bz2, .xz or"
              + " .zst. The default is the extension of OUT.")
  @Nullable String format;

  @Option(
      names = "--frames",
      paramLabel = "START:STOP:STEP",
      description = "A zero-based slice as in Python, or one index: -10: is the last ten frames.")
  String frames = ":";

  @Option(
      names = "--time",
      paramLabel = "FROM:TO",
      description = "The frames with these times, both included, such as 100:200 or 2.5ns:.")
  @Nullable String time;

  @Option(
      names = "--atoms",
      paramLabel = "LIST",
      description =
          "Zero-based indices and ranges, such as 0-1230,1500. With a topology also protein,"
              + " water, 'not water' and residue names.")
  @Nullable String atoms;

  @Option(
      names = "--channels",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      description = "Only these channels, such as positions,velocities.")
  List<String> channels = new ArrayList<>();

  @Override
  int run(Terminal terminal) throws IOException {
    Excerpt excerpt =
        new Excerpt(
            UsageException.check("--frames", () -> Slice.parse(frames)),
            UsageException.check("--time", () -> Optional.ofNullable(time).map(TimeRange::parse)),
            Optional.ofNullable(atoms),
            channels);
    OutputFormat target = outputFormat();
    Location input = Location.of(file, terminal);
    try (OutputFile out = output.open(List.of(input), terminal)) {
      return new Unpacker(target, out, threads.count(), terminal).run(input, excerpt);
    }
  }

  private OutputFormat outputFormat() {
    String named = format;
    if (named != null) {
      return UsageException.check("--format", () -> OutputFormat.of(named));
    }
    if (!output.name().matches(".*\\.[^/\\\\]+")) {
      throw new UsageException(
          "the output "
              + output.name()
              + " has no extension; give --format with one of "
              + String.join(", ", OutputFormat.extensions()));
    }
    return UsageException.check(output.name(), () -> OutputFormat.of(output.name()));
  }
}
