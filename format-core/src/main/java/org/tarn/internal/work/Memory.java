package org.tarn.internal.work;

import org.tarn.io.TooLargeException;

/** Shares of the heap. They steer how much is in flight, and never what is written. */
public final class Memory {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  /** What frame sets that are worked on ahead of need may take, and what a cache may. */
  public static final long AHEAD = Math.min(HEAP / 8, 1L << 30);

  private static final long ESSENTIAL = HEAP / 5 * 3;

  private Memory() {}

  /** Refuses what a file asks for before it is allocated, if the heap could not hold it. */
  public static void require(long bytes, String file, String subject, long offset)
      throws TooLargeException {
    if (bytes > ESSENTIAL) {
      throw new TooLargeException(file, subject + " at byte " + offset, bytes);
    }
  }
}
