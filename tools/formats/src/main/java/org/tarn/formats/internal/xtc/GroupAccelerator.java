package org.tarn.formats.internal.xtc;

/**
 * A faster twin of {@link GroupDecoder}, {@link GroupProof} and {@link GroupEncoder}, found as a
 * service. It may decline any frame. A layout is the two corners and the first level. Thread-safe.
 */
public interface GroupAccelerator {
  int DECLINED = 0;
  int DECODED = 1;

  /** Decoded, and encoding the points gives the payload back. */
  int PROVEN = 2;

  /** Returns whether it can run on this machine. */
  boolean isUsable();

  /** Fills the points unless it declines, and returns one of the three results. */
  int decode(byte[] payload, int length, int[] layout, int[] points);

  /** Returns the payload's length, or minus that if the array is too short, or declines. */
  int encode(int[] points, int[] layout, byte[] payload);
}
