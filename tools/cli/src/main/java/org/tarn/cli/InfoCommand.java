package org.tarn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tarn.cli.internal.info.InfoJson;
import org.tarn.cli.internal.info.InfoText;
import org.tarn.cli.internal.info.Summary;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.EachArchive;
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
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Archives, or folders of them.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--json",
      description = "Print JSON: an object, or a list for several or a folder.")
  boolean json;

  @Option(
      names = "--exact",
      description = "For a URL, read every frame table, at a request each, and estimate nothing.")
  boolean exact;

  private final List<Object> documents = new ArrayList<>();
  private boolean hasPrinted;

  @Override
  int run(Terminal terminal) throws IOException {
    EachArchive archives = new EachArchive(files, terminal);
    int code = archives.run((location, subfolder) -> show(location, terminal));
    if (json) {
      Json.print(terminal, archives.isSingle() ? documents.get(0) : documents);
    }
    return code;
  }

  private int show(Location location, Terminal terminal) throws IOException {
    try (ArchiveFile archive = ArchiveFile.open(location, 1)) {
      Summary summary = Summary.of(archive, location.isRemote() && !exact);
      if (json) {
        documents.add(InfoJson.of(summary));
      } else {
        if (hasPrinted) {
          terminal.print("");
        }
        hasPrinted = true;
        InfoText.print(summary, terminal);
      }
      archive.report(terminal);
      return ExitCode.DONE;
    }
  }
}
