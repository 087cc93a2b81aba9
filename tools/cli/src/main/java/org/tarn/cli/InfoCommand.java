package org.tarn.cli;

import java.io.IOException;
import org.tarn.cli.internal.info.InfoJson;
import org.tarn.cli.internal.info.InfoText;
import org.tarn.cli.internal.info.Summary;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Json;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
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

  @Option(
      names = "--exact",
      description = "For a URL, read every frame table, at a request each, and estimate nothing.")
  boolean exact;

  @Override
  int run(Terminal terminal) throws IOException {
    Location location = Location.of(file, terminal);
    try (ArchiveFile archive = ArchiveFile.open(location, 1)) {
      Summary summary = Summary.of(archive, location.isRemote() && !exact);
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
