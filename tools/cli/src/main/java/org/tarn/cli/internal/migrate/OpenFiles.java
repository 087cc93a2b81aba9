package org.tarn.cli.internal.migrate;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Optional;

/** Finds a running job between two of its frames, where Linux shows the files that it has open. */
final class OpenFiles {
  private OpenFiles() {}

  /** Returns the id of a process of this machine that has a file open for writing. */
  static Optional<String> writerOf(Path file) {
    try (DirectoryStream<Path> processes = Files.newDirectoryStream(Path.of("/proc"), "[0-9]*")) {
      for (Path process : processes) {
        if (writes(process, file)) {
          return Optional.of(String.valueOf(process.getFileName()));
        }
      }
    } catch (IOException | DirectoryIteratorException noSuchList) {
      // Other systems leave only the file's size and date to go by.
    }
    return Optional.empty();
  }

  private static boolean writes(Path process, Path file) {
    try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(process.resolve("fd"))) {
      for (Path descriptor : descriptors) {
        if (isWriting(descriptor, file)) {
          return true;
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // It has ended, or is another user's.
    }
    return false;
  }

  /**
   * A descriptor is a link whose own permissions say how its file was opened. Its text may be
   * another name of the file: a hard link, or a path in a container.
   */
  private static boolean isWriting(Path descriptor, Path file) {
    try {
      return Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
              .contains(PosixFilePermission.OWNER_WRITE)
          && Files.isSameFile(descriptor, file);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }
}
