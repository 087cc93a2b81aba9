package org.tarn;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codecs;

/** How archives are read. Immutable. */
public final class ReaderOptions {
  /** The calling thread alone, and the installed codecs. */
  public static final ReaderOptions DEFAULT =
      new ReaderOptions(
          1,
          null,
          sentence -> System.getLogger("org.tarn").log(System.Logger.Level.WARNING, sentence));

  private final int threads;
  private final @Nullable Codecs codecs;
  private final Consumer<String> warnings;

  private ReaderOptions(int threads, @Nullable Codecs codecs, Consumer<String> warnings) {
    this.threads = threads;
    this.codecs = codecs;
    this.warnings = warnings;
  }

  /** Returns these options with a number of threads that decode, the caller's included. */
  public ReaderOptions withThreads(int count) {
    if (count < 1 || count > 4096) {
      throw new IllegalArgumentException("the number of threads must be from 1 to 4096");
    }
    return new ReaderOptions(count, codecs, warnings);
  }

  /** Returns these options with other codecs than the installed ones. */
  public ReaderOptions withCodecs(Codecs available) {
    return new ReaderOptions(threads, available, warnings);
  }

  /**
   * Returns these options with a listener for warnings, which otherwise go to the {@link
   * System.Logger} named {@code org.tarn}. A reader warns when it reads the second copy of a
   * damaged block. It calls the listener from any of its threads, one at a time.
   */
  public ReaderOptions withWarnings(Consumer<String> listener) {
    return new ReaderOptions(threads, codecs, listener);
  }

  Consumer<String> warnings() {
    return warnings;
  }

  int threads() {
    return threads;
  }

  Codecs codecs() {
    return codecs == null ? Codecs.installed() : codecs;
  }
}
