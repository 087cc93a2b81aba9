package org.tarn.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.io.ArchiveFile;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "add", header = "Attach files to a closed archive, by appending.")
final class AttachCommand extends TarnCommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The archive.")
  String file = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "ATTACHMENT",
      description = "The files, which are stored under their names.")
  List<String> attachments = new ArrayList<>();

  @Override
  int run(Terminal terminal) throws IOException {
    Location archive = Location.of(file, terminal);
    Path path = ArchiveFile.pathToAddTo(archive);
    List<Location> files = Location.of(attachments, terminal);
    requireAttachable(archive, files);
    try (TarnWriter writer =
        TarnWriter.append(path, WriterOptions.DEFAULT.withWarnings(terminal::warn))) {
      for (Location attachment : files) {
        try (InputStream in = attachment.stream()) {
          writer.attach(attachment.fileName(), attachment.size(), in);
        }
      }
    }
    return ExitCode.DONE;
  }

  private static void requireAttachable(Location location, List<Location> files)
      throws IOException {
    try (ArchiveFile archive = ArchiveFile.open(location, 1)) {
      // The append would close it, and it would then pass for a whole run.
      if (!archive.reader().isClosedCleanly()) {
        throw new IOException(
            archive.name() + " is unfinished or damaged; run pack --append or recover first");
      }
      Set<String> names = new HashSet<>();
      archive.reader().attachments().forEach(attachment -> names.add(attachment.name()));
      for (Location file : files) {
        if (!file.isSeekable() || file.isSameFile(archive.name())) {
          throw new UsageException(file.name() + " is a pipe or the archive itself");
        }
        if (!names.add(file.fileName())) {
          throw new IOException(
              archive.name() + " would have two attachments named " + file.fileName());
        }
      }
    }
  }
}
