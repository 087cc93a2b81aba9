package org.tarn.internal.write;

import org.tarn.internal.layout.ParityBlocks;

/** The amounts of parity that this writer makes, in millionths of the data. */
public final class ParityShare {
  /** Stands for whatever the archive has already, which is none in a new one. */
  public static final int AS_BEFORE = -1;

  static final int DEFAULT = 20_000;
  private static final int LEAST = 1_000;
  private static final int MOST = 500_000;
  private static final double PER_PERCENT = ParityBlocks.WHOLE / 100.0;

  private ParityShare() {}

  /** Takes 0 for no parity. */
  public static int ofPercent(double percent) {
    double share = Math.rint(percent * PER_PERCENT);
    if (percent != 0 && !(share >= LEAST && share <= MOST)) {
      throw new IllegalArgumentException("parity must be from 0.1% to 50%");
    }
    return (int) share;
  }

  public static double toPercent(int share) {
    return share / PER_PERCENT;
  }

  /** Returns the nearest share to an archive's, which another writer may have chosen. */
  public static int nearest(int stored) {
    return stored == 0 ? 0 : Math.max(LEAST, Math.min(MOST, stored));
  }
}
