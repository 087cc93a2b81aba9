package org.tarn.standard.gridpack;

/** Three differences share a field as its digits, so that each can take a fraction of a bit. */
final class Radix {
  static final int MAX_WIDTH = 48;

  private static final int[] RADICES = new int[MAX_WIDTH + 1];

  static {
    for (int width = 1; width <= MAX_WIDTH; width++) {
      long radix = ((long) Math.cbrt((double) (1L << width)) + 2) | 1;
      while (radix * radix * radix >= 1L << width) {
        radix -= 2;
      }
      RADICES[width] = (int) radix;
    }
  }

  private Radix() {}

  /** Returns the largest odd number whose cube leaves a field's last value free for the escape. */
  static int of(int width) {
    return RADICES[width];
  }
}
