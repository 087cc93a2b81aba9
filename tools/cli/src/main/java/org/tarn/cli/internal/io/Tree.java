package org.tarn.cli.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The regular files in and below a folder, in the order of their paths. Links are not followed, and
 * the drafts of unfinished outputs are left out.
 *
 * @param failures one for each file or folder that could not be listed
 */
public record Tree(List<Path> files, List<IOException> failures) {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'T', 'A', 'R', 'N'};

  /** Lists a folder, which may itself be named by a link. */
  public static Tree of(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    List<IOException> failures = new ArrayList<>();
    Path real = folder.toRealPath();
    Files.walkFileTree(
        real,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && !Draft.isDraft(file)) {
              files.add(folder.resolve(real.relativize(file)));
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException failure) {
            failures.add(failure);
            return FileVisitResult.CONTINUE;
          }
        });
    files.sort(null);
    return new Tree(files, failures);
  }

  /** Returns whether an argument names a folder. */
  public static boolean isFolder(String argument) {
    return !argument.equals("-")
        && !Location.isUrl(argument)
        && Files.isDirectory(Path.of(argument));
  }

  /** Returns the archives. The extension counts too, so that a damaged start hides none. */
  public List<Path> archives() {
    return files.stream().filter(f -> f.toString().endsWith(".tarn") || hasSignature(f)).toList();
  }

  static boolean hasSignature(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
