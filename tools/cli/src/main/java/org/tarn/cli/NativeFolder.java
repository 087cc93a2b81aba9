package org.tarn.cli;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds a folder into which zstd-jni and the C kernels can unpack their libraries and run them. On
 * clusters the temporary folder is often mounted noexec. lz4-java needs none: it falls back to
 * Java.
 */
final class NativeFolder {
  private static final String FOR_ZSTD = "ZstdTempFolder";
  private static final String FOR_KERNELS = "tarn.native.folder";

  private NativeFolder() {}

  /** Tells both of the first folder that will do, unless the user has. */
  static void choose() {
    if (System.getProperty(FOR_ZSTD) == null) {
      firstUsable(
              Arrays.asList(
                  System.getenv("TMPDIR"),
                  System.getProperty("java.io.tmpdir"),
                  System.getenv("XDG_RUNTIME_DIR"),
                  "/var/tmp",
                  System.getenv("HOME"),
                  System.getProperty("user.home"),
                  "/dev/shm",
                  System.getProperty("user.dir")))
          .ifPresent(folder -> System.setProperty(FOR_ZSTD, folder));
    }
    String folder = System.getProperty(FOR_ZSTD);
    if (folder != null && System.getProperty(FOR_KERNELS) == null) {
      System.setProperty(FOR_KERNELS, folder);
    }
  }

  static Optional<String> firstUsable(List<@Nullable String> folders) {
    for (String folder : folders) {
      if (folder != null && !folder.isEmpty() && canRunFrom(new File(folder))) {
        return Optional.of(new File(folder).getAbsolutePath());
      }
    }
    return Optional.empty();
  }

  /** On a noexec mount no file counts as executable, whatever its mode. */
  private static boolean canRunFrom(File folder) {
    // createTempFile would start a SecureRandom, which takes longer than all of this.
    File probe = new File(folder, ".tarn-".concat(Long.toHexString(System.nanoTime())));
    try {
      if (!probe.createNewFile()) {
        return false;
      }
      boolean runs = probe.setExecutable(true) && probe.canExecute();
      return probe.delete() && runs;
    } catch (IOException e) {
      return false;
    }
  }
}
