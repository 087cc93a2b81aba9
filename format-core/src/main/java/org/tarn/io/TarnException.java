package org.tarn.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A fault in an archive. The message names the file, the place and the cause. */
public abstract class TarnException extends IOException {
  private static final long serialVersionUID = 1;

  TarnException(String file, String problem, @Nullable Throwable cause) {
    super(file + ": " + problem, cause);
  }
}
