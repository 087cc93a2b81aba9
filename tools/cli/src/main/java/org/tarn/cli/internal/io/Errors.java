package org.tarn.cli.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Turns failures into sentences. */
public final class Errors {
  private Errors() {}

  /** Returns what the user is told about a failure. */
  public static String describe(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return "out of memory in a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MiB; give Java more, as in JAVA_OPTS=-Xmx8g, or use fewer --threads";
      }
      if (cause instanceof LinkageError && String.valueOf(cause.getMessage()).contains("zstd")) {
        return "the zstd library cannot be unpacked or run ("
            + String.valueOf(cause.getMessage()).lines().findFirst().orElse("")
            + "); set TMPDIR to a folder with room that is not mounted noexec";
      }
    }
    if (failure instanceof UncheckedIOException && failure.getCause() != null) {
      return describe(failure.getCause());
    }
    if (failure instanceof FileSystemException e) {
      return e.getFile() + ": " + reason(e);
    }
    boolean expected =
        failure instanceof IOException
            || failure instanceof IllegalArgumentException
            || failure instanceof UsageException;
    return expected && failure.getMessage() != null
        ? failure.getMessage()
        : "internal error: " + failure + "; JAVA_OPTS=-Dtarn.trace shows where";
  }

  /** Returns the error for an output that the system refused, such as one on a full disk. */
  static IOException unwritable(String name, IOException cause) {
    return new IOException(name + ": cannot be written: " + reason(cause), cause);
  }

  private static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such file or folder";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return "the file exists";
    }
    String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    return Objects.requireNonNullElse(reason, failure.getClass().getSimpleName());
  }
}
