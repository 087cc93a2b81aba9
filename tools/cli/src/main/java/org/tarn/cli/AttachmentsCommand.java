package org.tarn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tarn.Attachment;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Json;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Table;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.unpack.Extractor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "attachments",
    header = "List, extract or add the files that are attached to an archive.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      AttachmentsCommand.ListCommand.class,
      AttachmentsCommand.ExtractCommand.class,
      AttachCommand.class
    })
final class AttachmentsCommand {
  @Command(name = "list", header = "List the attached files with their sizes in bytes.")
  static final class ListCommand extends TarnCommand {
    @Parameters(paramLabel = "FILE", description = "The archive.")
    String file = "";

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    int run(Terminal terminal) throws IOException {
      try (ArchiveFile archive = ArchiveFile.open(Location.of(file, terminal), 1)) {
        List<Attachment> all = archive.reader().attachments();
        if (json) {
          Json.print(
              terminal,
              all.stream().map(a -> Json.object("name", a.name(), "bytes", a.size())).toList());
        } else {
          Table table = new Table();
          all.forEach(attachment -> table.add(attachment.size(), attachment.name()));
          table.print(terminal);
        }
        archive.report(terminal);
        return ExitCode.DONE;
      }
    }
  }

  @Command(name = "extract", header = "Write attached files into a folder.")
  static final class ExtractCommand extends TarnCommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The archive.")
    String file = "";

    @Parameters(
        index = "1..*",
        paramLabel = "NAME",
        description = "What to extract. The default is all.")
    List<String> names = new ArrayList<>();

    @Option(
        names = {"-o", "--output"},
        paramLabel = "FOLDER",
        description = "The folder to write in, or - for standard output. The default is this one.")
    String folder = ".";

    @Option(names = "--force", description = "Replace files that exist.")
    boolean force;

    @Override
    int run(Terminal terminal) throws IOException {
      Location input = Location.of(file, terminal);
      try (ArchiveFile archive = ArchiveFile.open(input, 1)) {
        new Extractor(input, archive.reader(), force, terminal).extract(names, folder);
        return ExitCode.done(archive.report(terminal) && names.isEmpty());
      }
    }
  }
}
