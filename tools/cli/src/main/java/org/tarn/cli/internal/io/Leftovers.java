package org.tarn.cli.internal.io;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The drafts that killed runs have left. One may be the only copy of what came through a pipe, or
 * of a file that was deleted since, so it goes only if the output has all its bytes.
 */
final class Leftovers {
  /** A command may write thousands of files into one folder, and lists it once. */
  private static final Map<Terminal, Map<Path, List<Path>>> LISTED = new WeakHashMap<>();

  private Leftovers() {}

  /**
   * Removes the drafts for an output that are of no use, and warns of the others.
   *
   * @param isFinished whether this run has put the output on the disk
   */
  static void tidy(Path output, boolean isFinished, List<Location> inputs, Terminal terminal) {
    Path folder = output.toAbsolutePath().getParent();
    for (Path draft : listedBy(terminal).computeIfAbsent(folder, Leftovers::draftsIn)) {
      if (Draft.isFor(output, draft) && Files.isRegularFile(draft, LinkOption.NOFOLLOW_LINKS)) {
        try {
          if (!isAmong(inputs, draft)) {
            tidy(draft, output, isFinished, terminal);
          }
        } catch (IOException e) {
          terminal.warn(draft + ", a draft of another run, stays: " + Errors.describe(e));
        }
      }
    }
  }

  private static void tidy(Path draft, Path output, boolean isFinished, Terminal terminal)
      throws IOException {
    // Only once its writer has ended is the size final.
    boolean isAbandoned = Draft.isAbandoned(output, draft);
    long size = Files.size(draft);
    if (isAbandoned && (size == 0 || (isFinished && isStartOf(output, draft, size)))) {
      Files.deleteIfExists(draft);
      return;
    }
    terminal.warn(
        draft
            + " ("
            + Figures.bytes(size)
            + ") is another run's unfinished "
            + output.getFileName()
            + (isAbandoned
                ? "; that run has ended, so delete it unless its input is gone"
                : "; delete it if that run has ended, unless its input is gone"));
  }

  private static boolean isStartOf(Path output, Path draft, long size) throws IOException {
    long mismatch = Files.mismatch(draft, output);
    return mismatch < 0 || mismatch == size;
  }

  private static boolean isAmong(List<Location> inputs, Path draft) throws IOException {
    for (Location input : inputs) {
      if (input.isSameFile(draft.toString())) {
        return true;
      }
    }
    return false;
  }

  private static synchronized Map<Path, List<Path>> listedBy(Terminal command) {
    return LISTED.computeIfAbsent(command, unused -> new ConcurrentHashMap<>());
  }

  private static List<Path> draftsIn(Path folder) {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, Draft::isDraft)) {
      drafts.forEach(found::add);
    } catch (IOException | DirectoryIteratorException e) {
      // A folder may take files and not list them, which is no fault of the output.
    }
    return found;
  }
}
