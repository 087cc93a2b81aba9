package org.tarn.coding;

/** Maps 0, -1, 1, -2, ... to the unsigned numbers 0, 1, 2, 3, ... and back. */
public final class Zigzag {
  private Zigzag() {}

  /** Returns the unsigned code of a value. */
  public static int encode(int value) {
    return (value << 1) ^ (value >> 31);
  }

  /** Returns the unsigned code of a value. */
  public static long encode(long value) {
    return (value << 1) ^ (value >> 63);
  }

  /** Returns the value of an unsigned code. */
  public static int decode(int code) {
    return (code >>> 1) ^ -(code & 1);
  }

  /** Returns the value of an unsigned code. */
  public static long decode(long code) {
    return (code >>> 1) ^ -(code & 1);
  }
}
