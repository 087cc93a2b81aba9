package org.tarn;

import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codecs;

/** How archives are read. Immutable. */
public final class ReaderOptions {
  /** The calling thread alone, and the installed codecs. */
  public static final ReaderOptions DEFAULT = new ReaderOptions(1, null);

  private final int threads;
  private final @Nullable Codecs codecs;

  private ReaderOptions(int threads, @Nullable Codecs codecs) {
    this.threads = threads;
    this.codecs = codecs;
  }

  /** Returns these options with a number of threads that decode, the caller's included. */
  public ReaderOptions withThreads(int count) {
    if (count < 1 || count > 4096) {
      throw new IllegalArgumentException("the number of threads must be from 1 to 4096");
    }
    return new ReaderOptions(count, codecs);
  }

  /** Returns these options with other codecs than the installed ones. */
  public ReaderOptions withCodecs(Codecs available) {
    return new ReaderOptions(threads, available);
  }

  int threads() {
    return threads;
  }

  Codecs codecs() {
    return codecs == null ? Codecs.installed() : codecs;
  }
}
