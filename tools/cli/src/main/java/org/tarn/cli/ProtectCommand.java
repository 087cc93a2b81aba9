package org.tarn.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.tarn.Archives;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.EachArchive;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Progress;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "protect",
    header = "Append parity to archives, with which recover can repair them.",
    description =
        "An archive without parity gets 2%%. Each is checked first, and a damaged one is left as it"
            + " is. Exits with 3 if one is unfinished.")
final class ProtectCommand extends TarnCommand {
  @Parameters(
      paramLabel = "FILE|FOLDER",
      arity = "1..*",
      description = "Archives, or folders to search for them.")
  List<String> files = new ArrayList<>();

  @Mixin ParityFlag parity = new ParityFlag();

  @Override
  int run(Terminal terminal) throws IOException {
    OptionalDouble percent = parity.percent();
    if (percent.equals(OptionalDouble.of(0))) {
      throw new UsageException("protect cannot take parity away; cat --parity 0 copies without it");
    }
    return new EachArchive(files, terminal)
        .run((archive, subfolder) -> protect(archive, percent, terminal));
  }

  private static int protect(Location archive, OptionalDouble percent, Terminal terminal)
      throws IOException {
    Path file = ArchiveFile.pathToAddTo(archive);
    long before = archive.size();
    boolean changed;
    try (Progress progress = new Progress(terminal, "protecting", before)) {
      changed =
          percent.isPresent()
              ? Archives.protect(file, percent.getAsDouble(), progress::update)
              : Archives.protect(file, progress::update);
    }
    try (ArchiveFile result = ArchiveFile.openWithoutCodecs(archive)) {
      String added = "protected, " + Figures.bytes(Math.max(0, result.size() - before)) + " added";
      terminal.print(archive.name() + ": " + (changed ? added : "no parity is lacking"));
      result.report(terminal);
      return ExitCode.done(!result.reader().isClosedCleanly());
    }
  }
}
