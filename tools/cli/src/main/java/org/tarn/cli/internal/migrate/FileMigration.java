package org.tarn.cli.internal.migrate;

import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.tarn.cli.internal.io.Access;
import org.tarn.cli.internal.io.Draft;
import org.tarn.cli.internal.io.Errors;
import org.tarn.cli.internal.io.FileState;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.migrate.Outcome.Status;
import org.tarn.cli.internal.migrate.Standing.Stage;
import org.tarn.cli.internal.pack.Destination;
import org.tarn.cli.internal.pack.PackJob;
import org.tarn.cli.internal.pack.Packer;

/** Takes one file of a folder from wherever an earlier run left it to its archive. */
record FileMigration(Path source, Path archive, Migration.Plan plan, Terminal terminal) {
  /** Never throws for a fault of the file, so that the other files go on. */
  Outcome run(int threads, LongConsumer progress) {
    long size = 0;
    try {
      FileState before = FileState.of(source);
      size = before.size();
      return migrate(before, threads, progress);
    } catch (IOException | RuntimeException | Error e) {
      return outcome(Status.FAILED, size, 0, Errors.describe(e));
    }
  }

  private Outcome migrate(FileState before, int threads, LongConsumer progress) throws IOException {
    if (OddPaths.isInStore(plan.folder().relativize(source))) {
      return outcome(Status.IGNORED, before.size(), 0, "");
    }
    Location input = Location.of(source, terminal);
    PackJob job = plan.job().forInput(input, Optional.empty(), threads);
    Survey survey = Survey.of(input, job.inputOptions());
    if (survey.kind() == Survey.Kind.NEEDS_TOPOLOGY) {
      job = plan.job().forInput(input, lonePrmtop(), threads);
      survey = Survey.of(input, job.inputOptions());
    }
    return switch (survey.kind()) {
      case TRAJECTORY -> finish(job, before, threads, progress);
      case UNREAD, NEEDS_TOPOLOGY -> outcome(Status.SKIPPED, before.size(), 0, survey.reason());
      case DAMAGED -> outcome(Status.FAILED, before.size(), 0, survey.reason());
      case ARCHIVE, STRUCTURE, OTHER -> outcome(Status.IGNORED, before.size(), 0, "");
    };
  }

  private Optional<Location> lonePrmtop() throws IOException {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(source.toAbsolutePath().getParent(), "*.{prmtop,parm7}")) {
      files.forEach(found::add);
    }
    return found.size() == 1 ? Optional.of(Location.of(found.get(0), terminal)) : Optional.empty();
  }

  private Outcome finish(PackJob job, FileState before, int threads, LongConsumer progress)
      throws IOException {
    OddPaths.requireSpelled(source);
    Standing standing = Standing.of(source, archive, job, plan.force());
    Stage stage = standing.stage();
    boolean setsAside = stage == Stage.FOREIGN || stage == Stage.DONE_WITH_MORE;
    if (setsAside && !plan.force()) {
      throw new IOException(
          standing.reason() + "; move it away, or give --force to have that done");
    }
    boolean replaces = plan.force() && stage == Stage.DONE_WITHOUT_RECIPE;
    Outcome outcome;
    if (!replaces && (stage == Stage.DONE || stage == Stage.DONE_WITHOUT_RECIPE)) {
      String note = "has its archive";
      note +=
          standing.reason().isEmpty() ? "" : " (without the " + standing.reason() + " asked for)";
      note += stage == Stage.DONE ? "" : ", which has no recipe for it; --force packs it anew";
      outcome = outcome(Status.SKIPPED, before.size(), Files.size(archive), note);
    } else if (plan.isDryRun()) {
      String how = replaces ? "replaces its archive" : "continues its archive";
      how = setsAside ? "sets its archive aside" : how;
      outcome = outcome(Status.PLANNED, before.size(), 0, stage == Stage.NOT_STARTED ? "" : how);
    } else {
      boolean succeeds = replaces || stage == Stage.DONE_WITH_MORE;
      PackJob next = succeeds ? job.keepingParityOf(Location.of(archive, terminal)) : job;
      String kept = setsAside ? "its old archive is kept as " + setAside().getFileName() : "";
      try {
        outcome = pack(next, replaces, before, progress).with(Status.PACKED, false, kept);
      } catch (IOException e) {
        return outcome(Status.FAILED, before.size(), 0, Errors.describe(e))
            .with(Status.FAILED, false, kept);
      }
    }
    return plan.removesSources() && !plan.isDryRun() ? remove(outcome, before, threads) : outcome;
  }

  /** Frees the archive's name. What it holds may exist nowhere else, so it is not deleted. */
  private Path setAside() throws IOException {
    OutputFile.requireNoWriter(archive);
    for (int number = 1; ; number++) {
      Path aside = archive.resolveSibling(archive.getFileName() + "." + number);
      if (!Files.exists(aside, LinkOption.NOFOLLOW_LINKS)) {
        Files.move(archive, aside);
        Draft.syncFolderOf(aside);
        return aside;
      }
    }
  }

  private Outcome pack(PackJob job, boolean replaces, FileState before, LongConsumer progress)
      throws IOException {
    Files.createDirectories(archive.toAbsolutePath().getParent());
    String name = archive.toString();
    boolean isNew = !Files.exists(archive);
    try (Destination destination =
        replaces
            ? Destination.fresh(name, true, job.files(), terminal)
            : Destination.continuing(name, job.files(), terminal)) {
      destination.discardOnFailure();
      boolean lost = new Packer(job, destination, terminal).pack(progress).lostData();
      if (isNew) {
        Access.copy(source, archive, terminal::warn, OWNER_READ, OWNER_WRITE);
      }
      String note = lost ? "not all of its frames are whole" : "";
      return new Outcome(
          source, archive, Status.PACKED, before.size(), Files.size(archive), false, lost, note);
    }
  }

  private Outcome remove(Outcome packed, FileState before, int threads) {
    try (SourceRemover remover = new SourceRemover(archive, threads)) {
      Optional<String> stays = remover.remove(source, before);
      return packed.with(
          packed.status(), stays.isEmpty(), stays.map(why -> "not removed: " + why).orElse(""));
    } catch (IOException | UncheckedIOException e) {
      return packed.with(Status.FAILED, false, "not removed: " + Errors.describe(e));
    }
  }

  private Outcome outcome(Status status, long sourceBytes, long archiveBytes, String note) {
    return new Outcome(source, archive, status, sourceBytes, archiveBytes, false, false, note);
  }
}
