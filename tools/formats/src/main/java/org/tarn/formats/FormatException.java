package org.tarn.formats;

import java.io.IOException;
import org.tarn.formats.internal.Remarks;

/**
 * A file cannot be read, or a frame cannot be exported. The message names file, place and cause.
 */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** Creates the error for a file. Control characters, which a file may supply, are replaced. */
  public FormatException(String file, String problem) {
    super(Remarks.printable(file + ": " + problem));
  }
}
