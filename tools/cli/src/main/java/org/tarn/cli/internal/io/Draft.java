package org.tarn.cli.internal.io;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/** A hidden file beside an output, which takes the output's name once it is on the disk. */
public final class Draft {
  private static final String SUFFIX = ".part";
  private static final String PREFIX = ".tarn-";

  private final Path file;
  private final Path target;

  private Draft(Path file, Path target) {
    this.file = file;
    this.target = target;
  }

  /** Creates an empty draft. One that is to replace a file is private until it does. */
  static Draft of(Path target) throws IOException {
    String unique = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), 36);
    String writer = DraftOwner.tagOf(ProcessHandle.current().pid());
    Path file = target.resolveSibling(prefixFor(target) + writer + unique + SUFFIX);
    if (Files.isRegularFile(target) && Access.isPosix(target)) {
      Set<PosixFilePermission> owner = PosixFilePermissions.fromString("rw-------");
      Files.createFile(file, PosixFilePermissions.asFileAttribute(owner));
    } else {
      Files.createFile(file);
    }
    file.toFile().deleteOnExit();
    return new Draft(file, target);
  }

  /** The target's name may be too long to be part of another. */
  private static String prefixFor(Path target) {
    return PREFIX + Integer.toHexString(String.valueOf(target.getFileName()).hashCode()) + "-";
  }

  static boolean isFor(Path target, Path draft) {
    return String.valueOf(draft.getFileName()).startsWith(prefixFor(target));
  }

  /** Returns whether the writer of a target's draft has certainly ended. */
  static boolean isAbandoned(Path target, Path draft) {
    String name = String.valueOf(draft.getFileName());
    return DraftOwner.hasEnded(name.substring(prefixFor(target).length()));
  }

  static boolean isDraft(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
  }

  Path file() {
    return file;
  }

  void sync() throws IOException {
    try (FileChannel channel = FileChannel.open(file, WRITE)) {
      channel.force(true);
    }
  }

  /** Takes a name that nothing has. */
  void publish() throws IOException {
    Files.move(file, target);
    syncFolderOf(target);
  }

  /** Takes the place of the target, with its mode, its group and, if allowed, its owner. */
  void replace(Consumer<String> warnings) throws IOException {
    if (Files.isRegularFile(target)) {
      Access.copy(target, file, warnings);
    }
    Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
    syncFolderOf(target);
  }

  /** Makes a file's name, or its removal, survive a loss of power. */
  public static void syncFolderOf(Path file) throws IOException {
    FileChannel folder;
    try {
      folder = FileChannel.open(file.toAbsolutePath().getParent(), READ);
    } catch (IOException e) {
      return; // Windows cannot open a folder, and does not need to.
    }
    try (folder) {
      folder.force(true);
    } catch (IOException e) {
      // Some network file systems cannot sync a folder; a failing disk is another matter.
      if (String.valueOf(e.getMessage()).contains("Input/output error")) {
        throw e;
      }
    }
  }

  void delete() throws IOException {
    Files.deleteIfExists(file);
  }
}
