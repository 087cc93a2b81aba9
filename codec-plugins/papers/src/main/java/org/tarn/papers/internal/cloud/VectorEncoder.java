package org.tarn.papers.internal.cloud;

import java.util.Arrays;
import org.tarn.coding.arithmetic.AdaptiveEncoder;
import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.coding.box.BoxModel;

/** Writes the differences of points from their predictions, with an adaptive model per axis. */
public final class VectorEncoder {
  private final AdaptiveEncoder[] axes = new AdaptiveEncoder[3];

  /** Creates the encoder of points in a box. */
  public VectorEncoder(RangeEncoder out, BoxModel boxes) {
    Arrays.setAll(axes, axis -> new AdaptiveEncoder(out, boxes.bits(axis)));
  }

  /** Writes a point of one array as its difference from a point of another. */
  public void write(int[] points, int point, int[] bases, int base) {
    for (int axis = 0; axis < 3; axis++) {
      axes[axis].write(points[3 * point + axis] - bases[3 * base + axis]);
    }
  }

  /** Writes a point without prediction. */
  public static void writePlain(RangeEncoder out, BoxModel boxes, int[] points, int point) {
    for (int axis = 0; axis < 3; axis++) {
      out.writeBits(points[3 * point + axis], boxes.bits(axis));
    }
  }
}
