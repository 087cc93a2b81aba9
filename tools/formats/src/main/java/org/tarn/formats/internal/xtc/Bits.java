package org.tarn.formats.internal.xtc;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Access to a payload, whose bits run from the top of each byte down. */
final class Bits {
  /** How many bits of a window are always valid, and how many can be written at once. */
  static final int WINDOW = 56;

  /** Spare bytes after a payload: more than the longest group of atoms, and a window. */
  static final int SLACK = 128;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private Bits() {}

  /** Returns the bits from a position on, the first one at the top. */
  static long window(byte[] bytes, long position) {
    return (long) LONGS.get(bytes, (int) (position >>> 3)) << (position & 7);
  }

  /** Returns a field of 1 to {@link #WINDOW} bits. */
  static long field(byte[] bytes, long position, int count) {
    return window(bytes, position) >>> -count;
  }

  static void store(byte[] bytes, int offset, long word) {
    LONGS.set(bytes, offset, word);
  }
}
