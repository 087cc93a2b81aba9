package org.tarn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tarn.cli.internal.bench.Bench;
import org.tarn.cli.internal.bench.Sample;
import org.tarn.cli.internal.bench.SourceMeter;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Json;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.codec.Codec;
import org.tarn.codec.CodecSpec;
import org.tarn.codec.Codecs;
import org.tarn.formats.ImportOptions;
import org.tarn.util.Quantity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bench",
    header = "Try the installed codecs on a sample of a trajectory, all at one error.",
    description =
        "Prints each codec's size, real error and speeds on one core, and the size that the sample"
            + " has in the file itself. It writes no file.")
final class BenchCommand extends TarnCommand {
  @Parameters(paramLabel = "FILE", description = "A trajectory or an archive.")
  String file = "";

  @Option(
      names = "--max-error",
      paramLabel = "BOUND",
      description = "What a coordinate may change by, such as 0.005A. The default is 0.0005nm.")
  String maxError = "0.0005nm";

  @Option(
      names = "--codec",
      paramLabel = "NAME[:key=value,...]",
      description = "Try only this codec, with these parameters. Repeat it for several.")
  List<String> codecs = new ArrayList<>();

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "The frames in the sample. The default is about a million positions.")
  @Nullable Integer frames;

  @Option(
      names = "--topology",
      paramLabel = "FILE",
      description = "The prmtop, PDB, GRO or PSF file that an mdcrd needs.")
  @Nullable String topology;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Mixin ImportFlags reading = new ImportFlags();

  @Override
  int run(Terminal terminal) throws IOException {
    Quantity bound = UsageException.check("--max-error", () -> Quantity.parse(maxError));
    if (frames != null && frames < 1) {
      throw new UsageException("--frames takes 1 or more, not " + frames);
    }
    Codecs installed = Codecs.installed();
    for (String spec : codecs) {
      UsageException.check("--codec", () -> installed.named(CodecSpec.parse(spec).name()));
    }
    List<String> specs =
        codecs.isEmpty() ? installed.all().stream().map(Codec::name).toList() : codecs;

    List<Location> files =
        Location.of(topology == null ? List.of(file) : List.of(file, topology), terminal);
    Location input = files.get(0);
    ImportOptions importing = reading.options(1);
    if (topology != null) {
      importing = importing.withTopology(files.get(1).topology());
    }
    Sample sample;
    SourceMeter.Size source;
    try (Trajectory trajectory = Trajectory.open(input, importing)) {
      SourceMeter meter = new SourceMeter(trajectory);
      sample =
          Sample.read(
              input.name(), meter, frames == null ? OptionalInt.empty() : OptionalInt.of(frames));
      trajectory.report(terminal);
      source = meter.finish();
    }
    Bench bench =
        new Bench(
            sample, source, UsageException.check("--max-error", () -> bound.in(sample.channel())));
    try (Progress progress = new Progress(terminal, "trying codecs", specs.size())) {
      for (int i = 0; i < specs.size(); i++) {
        bench.run(specs.get(i));
        progress.update(i + 1);
      }
    }
    if (json) {
      Json.print(terminal, bench.toJson());
    } else {
      bench.print(terminal);
    }
    return bench.hasResults() ? ExitCode.DONE : ExitCode.FAILED;
  }
}
