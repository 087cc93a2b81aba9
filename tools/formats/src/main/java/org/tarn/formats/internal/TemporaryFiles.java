package org.tarn.formats.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes files in {@code TMPDIR}, which Java itself ignores. */
public final class TemporaryFiles {
  private TemporaryFiles() {}

  /** Creates an empty file that only its owner can read. */
  public static Path create() throws IOException {
    String folder = System.getenv("TMPDIR");
    return folder == null || folder.isEmpty()
        ? Files.createTempFile("tarn-", null)
        : Files.createTempFile(Path.of(folder), "tarn-", null);
  }
}
