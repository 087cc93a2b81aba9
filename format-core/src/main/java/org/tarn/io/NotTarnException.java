package org.tarn.io;

/** The file does not start as a Tarn archive does. */
public final class NotTarnException extends TarnException {
  private static final long serialVersionUID = 1;

  /** Creates the error for a file. */
  public NotTarnException(String file) {
    super(file, "not a Tarn archive: it does not start with the Tarn signature", null);
  }
}
