package org.tarn.cli.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Runs a command on each archive that its arguments name, as files, URLs or folders. */
public final class EachArchive {
  /** The work on one archive. */
  public interface Action {
    /**
     * Returns an {@link ExitCode}.
     *
     * @param subfolder where the archive lies within the folder that was named; else empty
     */
    int run(Location archive, Path subfolder) throws IOException;
  }

  private record Found(String name, Path subfolder) {}

  private final Terminal terminal;
  private final List<Found> archives = new ArrayList<>();
  private final boolean isSingle;
  private int failures;
  private boolean lostData;

  /** Finds the archives. A folder without any is a failure, since it may be the wrong one. */
  public EachArchive(List<String> arguments, Terminal terminal) throws IOException {
    if (Collections.frequency(arguments, "-") > 1) {
      throw new UsageException("standard input (-) can be read only once");
    }
    this.terminal = terminal;
    isSingle = arguments.size() == 1 && !Tree.isFolder(arguments.get(0));
    for (String argument : arguments) {
      if (Tree.isFolder(argument)) {
        addFolder(Path.of(argument));
      } else {
        archives.add(new Found(argument, Path.of("")));
      }
    }
  }

  private void addFolder(Path folder) throws IOException {
    Tree tree = Tree.of(folder);
    tree.failures().forEach(this::fail);
    List<Path> files = tree.archives();
    if (files.isEmpty()) {
      fail(new IOException(folder + " is a folder without an archive"));
    }
    for (Path file : files) {
      archives.add(new Found(file.toString(), folder.relativize(file).resolveSibling("")));
    }
  }

  /** Returns whether one archive was named, and no folder. */
  public boolean isSingle() {
    return isSingle;
  }

  /** Returns the worst {@link ExitCode}. A failure is reported and does not stop the rest. */
  public int run(Action action) throws IOException {
    for (Found archive : archives) {
      try {
        int code = action.run(Location.of(archive.name(), terminal), archive.subfolder());
        failures += code == ExitCode.FAILED ? 1 : 0;
        lostData |= code == ExitCode.DATA_LOST;
      } catch (IOException | UncheckedIOException e) {
        if (isSingle) {
          throw e;
        }
        fail(e);
      }
    }
    if (failures > 0 && archives.size() > 1) {
      terminal.note(
          "tarn: "
              + Figures.count(failures, "failure")
              + " among "
              + Figures.count(archives.size(), "archive"));
    }
    return failures > 0 ? ExitCode.FAILED : ExitCode.done(lostData);
  }

  private void fail(Exception failure) {
    failures++;
    terminal.note("tarn: " + Errors.describe(failure));
  }
}
