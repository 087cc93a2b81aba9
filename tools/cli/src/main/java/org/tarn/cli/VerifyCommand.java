package org.tarn.cli;

import java.io.IOException;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.Verification;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.RepairAdvice;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    header = "Check every byte of an archive, with its parity, and decode every block.",
    description =
        "Exits with 1 at the first fault, and with 3 if the archive is intact but unfinished.")
final class VerifyCommand extends TarnCommand {
  @Parameters(paramLabel = "FILE", description = "The archive.")
  String file = "";

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  int run(Terminal terminal) throws IOException {
    ReaderOptions options =
        ReaderOptions.DEFAULT.withThreads(threads.count()).withWarnings(terminal::warn);
    try (ByteSource archive = Location.of(file, terminal).bytes();
        Progress progress = new Progress(terminal, "verifying", archive.size())) {
      Verification result;
      try {
        result = Archives.verify(archive, options, progress::update);
      } catch (TarnException fault) {
        throw RepairAdvice.add(fault, archive);
      }
      if (!result.closedCleanly()) {
        terminal.warn(ArchiveFile.unfinished(archive.name(), result.frames()));
      }
      terminal.print(
          archive.name()
              + (result.closedCleanly() ? ": OK, " : ": intact but unfinished, ")
              + Figures.count(result.frames(), "frame")
              + ", "
              + Figures.bytes(result.bytes()));
      return ExitCode.done(!result.closedCleanly());
    }
  }
}
