package org.tarn.cli.internal.io;

import java.util.function.Supplier;

/** The command line asks for something that cannot be done. It gives exit code 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the error from a sentence for the user. */
  public UsageException(String sentence) {
    super(sentence);
  }

  /** Hands an option's value to a library, and blames the option if the library refuses it. */
  public static <T> T check(String option, Supplier<T> use) {
    try {
      return use.get();
    } catch (IllegalArgumentException e) {
      throw new UsageException(option + ": " + e.getMessage());
    }
  }
}
