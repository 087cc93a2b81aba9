package org.tarn.cli.internal.io;

/** What a command tells the shell. */
public final class ExitCode {
  public static final int DONE = 0;
  public static final int FAILED = 1;
  public static final int USAGE = 2;
  public static final int DATA_LOST = 3;

  private ExitCode() {}

  /** Returns the code of a command that came to its end. */
  public static int done(boolean dataLost) {
    return dataLost ? DATA_LOST : DONE;
  }
}
