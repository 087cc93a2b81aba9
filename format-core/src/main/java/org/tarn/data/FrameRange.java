package org.tarn.data;

/**
 * Consecutive frames.
 *
 * @param start the ordinal of the first
 * @param end the ordinal after the last
 */
public record FrameRange(long start, long end) {
  /** Returns the first and the last ordinal, as in {@code 32-63}. */
  @Override
  public String toString() {
    return end - start == 1 ? Long.toString(start) : start + "-" + (end - 1);
  }
}
