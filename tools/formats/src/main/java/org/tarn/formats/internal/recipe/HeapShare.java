package org.tarn.formats.internal.recipe;

import org.tarn.codec.DamagedPayloadException;

/** The memory that one part of a recipe may take. */
public final class HeapShare {
  public static final long BYTES = Math.min(Runtime.getRuntime().maxMemory() / 5, 1 << 30);

  private HeapShare() {}

  /** Refuses before the memory is taken, since a few bytes of a program can ask for much. */
  static void require(long bytes) throws DamagedPayloadException {
    if (bytes > BYTES) {
      throw new DamagedPayloadException(
          "it needs more than a fifth of the Java heap, or than 1 GiB (-Xmx raises the heap)");
    }
  }
}
