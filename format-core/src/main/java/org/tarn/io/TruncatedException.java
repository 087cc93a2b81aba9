package org.tarn.io;

/** The file ends in the middle of a block or a frame set. */
public final class TruncatedException extends TarnException {
  private static final long serialVersionUID = 1;

  private final long offset;

  /** Creates the error for a structure, such as "the frame set", that starts at an offset. */
  public TruncatedException(String file, long offset, String structure) {
    super(file, "truncated: the file ends inside " + structure + " at byte " + offset, null);
    this.offset = offset;
  }

  /** Returns where the unfinished structure starts. */
  public long offset() {
    return offset;
  }
}
