package org.tarn.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.cli.internal.io.EachArchive;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.cli.internal.restore.Restorer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "restore",
    header = "Give back the files that an archive was packed from, byte for byte.",
    description =
        "Each file gets its name and date once its SHA-256 is right. A compressed source comes back"
            + " decompressed. Exits with 1 if a source cannot be restored, and with 3 if the"
            + " archive is unfinished or a compressed source was cut.")
final class RestoreCommand extends TarnCommand {
  @Parameters(paramLabel = "ARCHIVE", arity = "1..*", description = "Archives, or folders of them.")
  List<String> archives = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description =
          "The folder to write in, or - for standard output. The default is that of the archive.")
  @Nullable String folder;

  @Option(
      names = "--source",
      paramLabel = "NAME",
      description =
          "Restore only this source. Its SHA-256, or the first 8 digits, names even an earlier state.")
  List<String> names = new ArrayList<>();

  @Option(names = "--force", description = "Replace files that exist.")
  boolean force;

  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  int run(Terminal terminal) throws IOException {
    EachArchive each = new EachArchive(archives, terminal);
    if ("-".equals(folder) && !each.isSingle()) {
      throw new UsageException("standard output takes one source of one archive");
    }
    Restorer restorer =
        new Restorer(Optional.ofNullable(folder), names, force, threads.count(), terminal);
    int code = each.run(restorer::restore);
    if (code != ExitCode.FAILED) {
      restorer.requireNamesFound();
    }
    return code;
  }
}
