package org.tarn.io;

import org.jspecify.annotations.Nullable;

/** A checksum does not match, or the bytes break a rule of the format. */
public final class CorruptException extends TarnException {
  private static final long serialVersionUID = 1;

  private final long offset;

  /** Creates the error for the block at an offset. */
  public CorruptException(String file, long offset, String problem) {
    this(file, offset, problem, null);
  }

  /** Creates the error for the block at an offset, with what revealed it. */
  public CorruptException(String file, long offset, String problem, @Nullable Throwable cause) {
    super(file, "corrupt at byte " + offset + ": " + problem, cause);
    this.offset = offset;
  }

  /** Returns where the faulty block starts. */
  public long offset() {
    return offset;
  }
}
