package org.tarn.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Json;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.Tree;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.cli.internal.migrate.Ledger;
import org.tarn.cli.internal.migrate.Migration;
import org.tarn.cli.internal.migrate.NamedSources;
import org.tarn.cli.internal.pack.Destination;
import org.tarn.cli.internal.pack.Overlap;
import org.tarn.cli.internal.pack.PackJob;
import org.tarn.cli.internal.pack.Packer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pack",
    header = "Make archives from trajectories or a folder, recompress one, or continue one.",
    customSynopsis = {
      "tarn pack IN... -o OUT [OPTION...]",
      "       tarn pack FOLDER [-o FOLDER] [OPTION...]"
    },
    description =
        "Nothing is lost without a lossy option. Inputs are joined in the order given, and a frame is"
            + " left out only if an earlier input gave one with the same step, time and values. In a"
            + " folder, each trajectory gets an archive NAME.EXT.tarn of its own.")
final class PackCommand extends TarnCommand {
  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description = "Trajectories or archives, in order. Formats are found from the content.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "The archive, or - for standard output. For a folder, the folder for its archives, if"
              + " not itself.")
  @Nullable String output;

  @Option(names = "--force", description = "Replace OUT if it exists, once the run has succeeded.")
  boolean force;

  @Option(
      names = "--remove-sources",
      description = "Delete each input once the archive on the disk has restored it byte for byte.")
  boolean removeSources;

  @Option(names = "--dry-run", description = "For a folder: only list what would be done.")
  boolean dryRun;

  @Option(names = "--json", description = "For a folder: print the table as JSON.")
  boolean json;

  @Mixin PackOptions options = new PackOptions();
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Override
  int run(Terminal terminal) throws IOException {
    boolean isFolder = inputs.size() == 1 && Tree.isFolder(inputs.get(0));
    PackJob job = options.job(isFolder ? List.of() : inputs, threads.count(), terminal);
    if (removeSources && !options.losesNothing(job)) {
      throw new UsageException(
          "--remove-sources is refused with --no-restore and with any option that loses data");
    }
    return isFolder ? packFolder(job, terminal) : packFiles(job, terminal);
  }

  private int packFiles(PackJob job, Terminal terminal) throws IOException {
    String name = output;
    if (name == null) {
      throw new UsageException("name the archive with -o OUT (--output); see tarn pack --help");
    }
    if (dryRun || json) {
      throw new UsageException("--dry-run and --json are for a folder");
    }
    boolean append = options.joining.append;
    if (append && force) {
      throw new UsageException("--append continues the output and --force replaces it; give one");
    }
    NamedSources sources = new NamedSources(removeSources ? job.inputs() : List.of(), terminal);
    int code;
    try (Destination destination =
        append
            ? Destination.continuing(name, job.files(), terminal)
            : Destination.fresh(name, force, job.files(), terminal)) {
      if (removeSources && destination.isStream()) {
        throw new UsageException("--remove-sources needs an archive in a file, to read it back");
      }
      if (removeSources && destination.replacesAnother() && Files.exists(Path.of(name))) {
        sources.requireAllOf(Path.of(name));
      }
      code = new Packer(job, destination, terminal).run();
    }
    return removeSources && !sources.remove(Path.of(name), threads.count())
        ? ExitCode.FAILED
        : code;
  }

  private int packFolder(PackJob job, Terminal terminal) throws IOException {
    if (options.joining.append || job.sorts() || job.overlap() != Overlap.DROP_REPEATS) {
      throw new UsageException(
          "the files of a folder are not joined, so --append, --sort and the overlap options do not"
              + " apply; a second run continues by itself");
    }
    if (!job.attachments().stream().allMatch(Location::isSeekable)) {
      throw new UsageException("--attach: a pipe can be read only once, not for every archive");
    }
    String name = output == null ? inputs.get(0) : output;
    Path target = Path.of(name);
    if (name.equals("-") || name.contains("://") || Files.isRegularFile(target)) {
      throw new UsageException("-o: the archives of a folder go to a folder, not to " + name);
    }
    Migration.Plan plan =
        new Migration.Plan(
            Path.of(inputs.get(0)), target, job, threads.count(), force, removeSources, dryRun);
    Ledger ledger = new Migration(plan, terminal).run();
    if (json) {
      Json.print(terminal, ledger.json());
    } else {
      ledger.print(terminal);
    }
    return ledger.exitCode();
  }
}
