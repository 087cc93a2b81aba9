package org.tarn.cli;

import java.io.IOException;
import org.tarn.cli.info.InfoJson;
import org.tarn.cli.info.InfoText;
import org.tarn.cli.info.Summary;
import org.tarn.cli.io.ArchiveFile;
import org.tarn.cli.io.ExitCode;
import org.tarn.cli.io.Json;
import org.tarn.cli.io.Location;
import org.tarn.cli.io.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "info",
    header = "Show an archive's frames, channels, codecs, losses and provenance.")
final class InfoCommand extends TarnCommand {
  @Parameters(paramLabel = "FILE", description = "The archive.")
  String file = "";

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Override
  protected int run(Terminal terminal) throws IOException {
    try (ArchiveFile archive = ArchiveFile.open(Location.of(file, terminal), 1)) {
      Summary summary = Summary.of(archive);
      if (json) {
        Json.print(terminal, InfoJson.of(summary));
      } else {
        InfoText.print(summary, terminal);
      }
      archive.report(terminal);
      return ExitCode.DONE;
    }
  }
}
