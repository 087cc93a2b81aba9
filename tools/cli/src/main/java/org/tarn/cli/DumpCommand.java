package org.tarn.cli;

import java.io.IOException;
import java.util.Optional;
import org.tarn.ReaderOptions;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.conformance.internal.dump.Dump;
import org.tarn.conformance.internal.dump.Request;
import org.tarn.io.TarnException;
import org.tarn.io.TruncatedException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "dump",
    header = "Print an archive as the canonical JSON, with the exact bits of its values.",
    description =
        "A fault is reported in the JSON too. It exits with 1 then, or with 3 for a cut file.")
final class DumpCommand extends TarnCommand {
  @Parameters(paramLabel = "FILE", description = "The archive, or a bare codec vector.")
  String file = "";

  @Option(
      names = "--ordinals",
      paramLabel = "LIST",
      defaultValue = "${env:" + Request.FRAMES_VARIABLE + ":-}",
      description =
          "Seek to these frames in turn, as in 7,0,3. The default is "
              + Request.FRAMES_VARIABLE
              + ".")
  String ordinals = "";

  @Option(
      names = "--atoms",
      paramLabel = "RANGES",
      defaultValue = "${env:" + Request.ATOMS_VARIABLE + ":-}",
      description =
          "Print only these atoms, as in 0-2,5. The default is " + Request.ATOMS_VARIABLE + ".")
  String atoms = "";

  @Option(
      names = "--channels",
      paramLabel = "NAMES",
      defaultValue = "${env:" + Request.CHANNELS_VARIABLE + ":-}",
      description = "Print only these channels. The default is " + Request.CHANNELS_VARIABLE + ".")
  String channels = "";

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  int run(Terminal terminal) throws IOException {
    Request request = new Request(ordinals, atoms, channels);
    UsageException.check("--ordinals", request::ordinals);
    UsageException.check("--atoms", request::selection);
    ReaderOptions options =
        ReaderOptions.DEFAULT.withThreads(threads.count()).withWarnings(terminal::warn);
    Optional<TarnException> fault =
        Dump.print(Location.of(file, terminal).bytes(), request, options, terminal::print);
    if (fault.isEmpty()) {
      return ExitCode.DONE;
    }
    if (fault.get() instanceof TruncatedException cut) {
      terminal.warn(String.valueOf(cut.getMessage()));
      return ExitCode.DATA_LOST;
    }
    throw fault.get();
  }
}
