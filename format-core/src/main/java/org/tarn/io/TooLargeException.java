package org.tarn.io;

/** Reading the file would need more memory than this Java process has. */
public final class TooLargeException extends TarnException {
  private static final long serialVersionUID = 1;

  /** Creates the error for something, such as "the frame set at byte 8", and what it needs. */
  public TooLargeException(String file, String subject, long bytes) {
    super(
        file,
        subject
            + " needs "
            + (bytes >> 20)
            + " MiB of memory, too much for a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MiB; raise it with Java's -Xmx",
        null);
  }

  /** Creates the error for something that has run out of memory. */
  public TooLargeException(String file, String subject, OutOfMemoryError cause) {
    super(
        file,
        subject
            + " needs more memory than is free in a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MiB; raise it with Java's -Xmx",
        cause);
  }
}
