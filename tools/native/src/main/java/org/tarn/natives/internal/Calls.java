package org.tarn.natives.internal;

import org.jspecify.annotations.Nullable;

/**
 * The C functions. A session or slot is an address, which one thread uses at a time. They return 0,
 * false or null for damaged input and when memory is short.
 */
final class Calls {
  private Calls() {}

  /** Returns how many sets of kernels this processor runs. The last is the fastest. */
  static native int kernelSets();

  static native long openSession(int kernelSet);

  static native long sessionBytes(long session);

  static native void closeSession(long session);

  static native long openSlot(int codec, byte[] model);

  static native long slotBytes(long slot);

  static native void closeSlot(long slot);

  static native boolean start(
      long session,
      long slot,
      int type,
      int frames,
      int atoms,
      int components,
      double resolution,
      double[] cells,
      byte[] payload,
      int offset,
      int length);

  /** Decodes the next frames into an array, which must be of the started tile's type. */
  static native boolean decode(long slot, int from, int to, Object array);

  /** Makes a slot of the molecular codec ready to encode tiles of so many atoms. */
  static native boolean plan(long session, long slot, int atoms, float[] patience);

  static native boolean encode(long session, long slot, int[] points, int frames, int[] edges);

  /** Returns the payload of the tile just encoded. */
  static native byte @Nullable [] finish(long session);

  /** Gives the bits of each frame of the tile just encoded. */
  static native boolean price(long session, float[] prices, double[] bits);

  static native int splitFloats(
      int kernelSet,
      float[] values,
      int from,
      int count,
      int digits,
      int places,
      int[] points,
      long @Nullable [] tails);

  static native int decodeXtc(long session, byte[] payload, int length, int[] layout, int[] points);

  static native int encodeXtc(long session, int[] points, int[] layout, byte[] payload);

  /** Returns the state of an empty SHA-256, or null if the processor has no instructions for it. */
  static native byte @Nullable [] startHash();

  static native void addToHash(byte[] state, byte[] bytes, int offset, int length);

  static native void finishHash(byte[] state, byte[] digest);
}
