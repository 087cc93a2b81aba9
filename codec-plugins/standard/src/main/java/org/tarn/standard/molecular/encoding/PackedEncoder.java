package org.tarn.standard.molecular.encoding;

import org.tarn.coding.BitWriter;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.Mode;

/** Plain bit packing, for values that no prediction helps. */
public final class PackedEncoder {
  private static final int FEW_POINTS = 64;

  private final Space space;
  private final int[] lows;
  private final int[] widths;

  /** Finds the range of each component. */
  public PackedEncoder(Space space) {
    this(space, 1);
  }

  /** Finds the ranges of one point in so many. */
  private PackedEncoder(Space space, int step) {
    this.space = space;
    lows = new int[space.components];
    widths = new int[space.components];
    for (int component = 0; component < space.components; component++) {
      int low = Integer.MAX_VALUE;
      int high = Integer.MIN_VALUE;
      for (int at = component; at < space.frames * space.frameSize; at += step * space.components) {
        low = Math.min(low, space.points[at]);
        high = Math.max(high, space.points[at]);
      }
      lows[component] = low;
      widths[component] = 32 - Integer.numberOfLeadingZeros(high - low);
    }
  }

  /** Returns whether packing takes fewer bits than these. */
  public static boolean isSmaller(Space space, long bits) {
    // The ranges of a few points give a lower bound, which nearly always settles it.
    int step = Math.max(1, space.frames * space.atoms / FEW_POINTS);
    return new PackedEncoder(space, step).bits() < bits && new PackedEncoder(space).bits() < bits;
  }

  /** Returns the size of the payload if all points lie within the ranges. */
  public long bits() {
    long perAtom = 0;
    for (int width : widths) {
      perAtom += width;
    }
    return 8 + 38L * space.components + perAtom * space.frames * space.atoms;
  }

  public byte[] payload() {
    BitWriter out = new BitWriter((int) (bits() / 8 + 1));
    out.write(Mode.PACKED, 8);
    for (int component = 0; component < space.components; component++) {
      out.write(lows[component], 32);
      out.write(widths[component], 6);
    }
    for (int at = 0; at < space.frames * space.frameSize; ) {
      for (int component = 0; component < space.components; component++) {
        out.write(space.points[at++] - lows[component], widths[component]);
      }
    }
    return out.toByteArray();
  }
}
