package org.tarn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tarn.Archives;
import org.tarn.ReaderOptions;
import org.tarn.Verification;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.EachArchive;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.RepairAdvice;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.restore.SourceCheck;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    header = "Check every byte of an archive, with its parity, and decode every block.",
    description =
        "Exits with 1 at an archive's first fault or if a source cannot be restored, and with 3 if"
            + " an archive is intact but unfinished.")
final class VerifyCommand extends TarnCommand {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Archives, or folders of them.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--sources",
      description = "Also rebuild each source, without writing it, and check its SHA-256.")
  boolean sources;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  int run(Terminal terminal) throws IOException {
    return new EachArchive(files, terminal).run((archive, subfolder) -> check(archive, terminal));
  }

  private int check(Location location, Terminal terminal) throws IOException {
    try (ByteSource archive = location.bytes()) {
      int code = verify(archive, terminal);
      if (!sources) {
        return code;
      }
      try (ArchiveFile opened = ArchiveFile.open(archive, threads.count())) {
        int ofSources = SourceCheck.run(opened, terminal);
        return ofSources == ExitCode.DONE ? code : ofSources;
      }
    }
  }

  private int verify(ByteSource archive, Terminal terminal) throws IOException {
    ReaderOptions options =
        ReaderOptions.DEFAULT.withThreads(threads.count()).withWarnings(terminal::warn);
    try (Progress progress = new Progress(terminal, "verifying", archive.size())) {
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
