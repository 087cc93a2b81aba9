package org.tarn.cli.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/** What changes when a file is written to, or another takes its name. */
public record FileState(long size, FileTime modified, @Nullable Object identity) {
  /** Returns the state of a file, or of a link itself. */
  public static FileState of(Path file) throws IOException {
    BasicFileAttributes now =
        Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    return new FileState(now.size(), now.lastModifiedTime(), now.fileKey());
  }
}
