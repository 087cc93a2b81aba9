package org.tarn.cli.internal.migrate;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Set;

/** The paths of a tree that get no archive, whatever their files hold. */
final class OddPaths {
  /** Version control and snapshots own the files in these, and break if one goes. */
  private static final Set<String> STORES =
      Set.of(".git", ".hg", ".svn", ".dvc", ".snapshot", ".snapshots", ".snap", ".zfs");

  private OddPaths() {}

  static boolean isInStore(Path relative) {
    for (Path name : relative) {
      if (STORES.contains(name.toString())) {
        return true;
      }
    }
    return false;
  }

  /** Returns a path as text that leads to it, or else as text that is only fit to be shown. */
  static String spelling(Path path) {
    return isSpelled(path) ? path.toString() : path.toString().replaceAll("[^ -~]", "_");
  }

  /** Bytes that the locale cannot decode would give the archive another name, or another folder. */
  static void requireSpelled(Path path) throws IOException {
    if (!isSpelled(path)) {
      throw new IOException(
          "its path is not text in the encoding of this locale; set LC_ALL to one that fits, such"
              + " as C.UTF-8, or rename it");
    }
  }

  private static boolean isSpelled(Path path) {
    try {
      return Path.of(path.toString()).equals(path);
    } catch (InvalidPathException e) {
      return false;
    }
  }
}
