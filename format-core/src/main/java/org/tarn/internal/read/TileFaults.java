package org.tarn.internal.read;

import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.tarn.util.Workers;

/**
 * The errors of one frame set's tiles, which wait until a frame needs the tile. A stack trace for
 * each of very many damaged tiles would fill the heap, so the later tiles share one error.
 */
final class TileFaults {
  private static final int MOST_DISTINCT = 256;

  private int count;
  private @Nullable CompletionException last;

  <T> T run(Workers.Job<T> job) {
    try {
      return Workers.unchecked(job);
    } catch (CompletionException fault) {
      throw keep(fault);
    }
  }

  private synchronized CompletionException keep(CompletionException fault) {
    if (last == null || count < MOST_DISTINCT) {
      count++;
      last = fault;
    }
    return last;
  }
}
