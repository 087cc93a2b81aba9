package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.tarn.Archives;
import org.tarn.TarnReader;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.io.ByteSource;

/** Keeps what is made from protected archives protected, unless the user has chosen otherwise. */
final class KeptParity {
  private final WriterOptions options;
  private final boolean isSettled;

  /**
   * Gives the output the most parity that an input has, unless it continues an archive with some.
   */
  KeptParity(WriterOptions given, List<Location> inputs, Optional<TarnReader> continued)
      throws IOException {
    boolean decided =
        given.parity().isPresent()
            || (continued.isPresent() && continued.get().protection().percent() > 0);
    double most = decided ? 0 : mostOf(inputs);
    options = most > 0 ? given.withParity(most) : given;
    isSettled = decided || most > 0;
  }

  private static double mostOf(List<Location> inputs) throws IOException {
    double most = 0;
    for (Location input : inputs) {
      if (input.isSeekable() && input.isArchive()) {
        try (ByteSource bytes = input.bytes()) {
          most = Math.max(most, Archives.protection(bytes).percent());
        }
      }
    }
    return most;
  }

  WriterOptions options() {
    return options;
  }

  /** Warns of parity that showed too late, as that of a piped or compressed archive does. */
  void check(Part part, Terminal terminal) throws IOException {
    Optional<TarnReader> input = part.trajectory().archive();
    if (!isSettled && input.isPresent() && input.get().protection().percent() > 0) {
      terminal.warn(
          part.name() + " has parity, and the output has none; give --parity, or run protect");
    }
  }
}
