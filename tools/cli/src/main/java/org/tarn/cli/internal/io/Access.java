package org.tarn.cli.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.Set;
import java.util.function.Consumer;

/** Who may read a file, which a file that takes its place keeps. */
public final class Access {
  private Access() {}

  static boolean isPosix(Path file) {
    return Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
  }

  /**
   * Gives a file the group and mode of another, with some more rights, and if allowed its owner.
   */
  public static void copy(
      Path from, Path to, Consumer<String> warnings, PosixFilePermission... more)
      throws IOException {
    if (!isPosix(from) || !isPosix(to)) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    PosixFileAttributes own = view.readAttributes();
    try {
      if (!own.group().equals(old.group())) {
        view.setGroup(old.group());
      }
    } catch (IOException e) {
      warnings.accept(from + ": its successor cannot get the group " + old.group().getName());
    }
    Set<PosixFilePermission> mode = old.permissions();
    Collections.addAll(mode, more);
    try {
      view.setPermissions(mode);
    } catch (IOException e) {
      warnings.accept(
          from + ": its successor cannot get the mode " + PosixFilePermissions.toString(mode));
    }
    try {
      if (!own.owner().equals(old.owner())) {
        view.setOwner(old.owner());
      }
    } catch (IOException e) {
      // Only an administrator may give a file away.
    }
  }
}
