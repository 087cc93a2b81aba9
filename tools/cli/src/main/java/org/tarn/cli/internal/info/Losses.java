package org.tarn.cli.internal.info;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.tarn.data.Metadata.Loss;

/** An archive's losses in words. */
public final class Losses {
  private static final int SHOWN = 3;

  private Losses() {}

  /** Returns what was done, and to which channel. */
  static String step(Loss loss) {
    return (loss.channel().isEmpty() ? "" : loss.channel() + ": ") + loss.method();
  }

  /** Returns one line that says that an archive is lossy, if it is. */
  public static Optional<String> notice(String archive, List<Loss> losses) {
    if (losses.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        archive
            + " is lossy ("
            + losses.stream().limit(SHOWN).map(Losses::step).collect(Collectors.joining("; "))
            + (losses.size() > SHOWN ? "; and more, which tarn info lists)" : ")"));
  }
}
