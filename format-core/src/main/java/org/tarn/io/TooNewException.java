package org.tarn.io;

/** The file needs a later version of Tarn. */
public final class TooNewException extends TarnException {
  private static final long serialVersionUID = 1;

  /** Creates the error for something, such as "format version 2", that this reader lacks. */
  public TooNewException(String file, String feature) {
    super(file, "too new: it uses " + feature + ", which needs a later version of Tarn", null);
  }
}
