package org.tarn.natives.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;

/**
 * Loads the kernels from this jar, if it was built with them for this kind of machine. They pass
 * through a file in the folder that the property {@code tarn.native.folder} names, or else in the
 * temporary one. The property {@code tarn.kernels} set to "java" or "scalar" keeps them out.
 */
final class Library {
  static final boolean LOADED = isWanted() && load();

  private Library() {}

  private static boolean isWanted() {
    String kernels = System.getProperty("tarn.kernels", "");
    return !kernels.equals("java") && !kernels.equals("scalar");
  }

  private static boolean load() {
    try (InputStream code = Library.class.getResourceAsStream(name())) {
      if (code != null) {
        loadFrom(code);
      }
      return code != null;
    } catch (IOException | RuntimeException | LinkageError unsuitable) {
      return false;
    }
  }

  private static String name() {
    String system = System.getProperty("os.name", "");
    String processor = System.getProperty("os.arch", "");
    return (system.equals("Linux") ? "linux-" : system.startsWith("Mac") ? "darwin-" : "other-")
        .concat(processor.equals("amd64") ? "x86_64" : processor)
        .concat(".so");
  }

  private static void loadFrom(InputStream code) throws IOException {
    String folder = System.getProperty("tarn.native.folder", System.getProperty("java.io.tmpdir"));
    // createTempFile would start a SecureRandom, which takes longer than all of this.
    File file = new File(folder, ".tarn-kernels-".concat(Long.toHexString(System.nanoTime())));
    OutputStream out =
        Channels.newOutputStream(
            Files.newByteChannel(
                file.toPath(),
                Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                PosixFilePermissions.asFileAttribute(
                    EnumSet.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE))));
    try {
      try (out) {
        code.transferTo(out);
      }
      System.load(file.getAbsolutePath());
    } finally {
      if (!file.delete()) {
        file.deleteOnExit();
      }
    }
  }
}
