package org.tarn.standard.molecular.kernels;

import java.lang.ref.SoftReference;

/**
 * A thread's arrays for the window at hand, with any contents. A short run of a protein would
 * otherwise allocate and clear five times as much memory as its points take.
 */
public final class Scratch {
  private static final ThreadLocal<SoftReference<Scratch>> OWN = new ThreadLocal<>();

  private int[] values = {};
  private Vectors bonds = new Vectors(0);

  private Scratch() {}

  public static Scratch ofThread() {
    SoftReference<Scratch> kept = OWN.get();
    Scratch scratch = kept == null ? null : kept.get();
    if (scratch == null) {
      scratch = new Scratch();
      OWN.set(new SoftReference<>(scratch));
    }
    return scratch;
  }

  /** Returns room for the coded values in the order of the stream. */
  public int[] values(int length) {
    if (values.length < length) {
      values = new int[length];
    }
    return values;
  }

  public Vectors bonds(int lanes) {
    if (bonds.x.length < lanes) {
      bonds = new Vectors(lanes);
    }
    return bonds;
  }
}
