package org.tarn.io;

import java.util.List;

/** A block needs a codec that is not installed. Blocks of other codecs can still be read. */
public final class UnknownCodecException extends TarnException {
  private static final long serialVersionUID = 1;

  private final int codecId;

  /** Creates the error for the block at an offset, with the names of the installed codecs. */
  public UnknownCodecException(String file, long offset, int codecId, List<String> installed) {
    super(
        file,
        "the block at byte "
            + offset
            + " needs codec "
            + codecId
            + ", which is not installed; installed: "
            + String.join(", ", installed),
        null);
    this.codecId = codecId;
  }

  /** Returns the id of the missing codec. */
  public int codecId() {
    return codecId;
  }
}
