package org.tarn.papers.internal.cloud;

import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.arithmetic.AdaptiveDecoder;
import org.tarn.coding.arithmetic.RangeDecoder;
import org.tarn.coding.box.BoxModel;

/** Reads what {@link VectorEncoder} wrote. */
public final class VectorDecoder {
  private final AdaptiveDecoder[] axes = new AdaptiveDecoder[3];

  /** Creates the decoder of points in a box. */
  public VectorDecoder(RangeDecoder in, BoxModel boxes) {
    Arrays.setAll(axes, axis -> new AdaptiveDecoder(in, boxes.bits(axis)));
  }

  /** Sets a point of one array to a point of another plus the next difference. */
  public void read(int[] points, int point, int[] bases, int base) throws DamagedPayloadException {
    for (int axis = 0; axis < 3; axis++) {
      points[3 * point + axis] = axes[axis].readFrom(bases[3 * base + axis]);
    }
  }

  /** Reads a point without prediction. */
  public static void readPlain(RangeDecoder in, BoxModel boxes, int[] points, int point)
      throws DamagedPayloadException {
    for (int axis = 0; axis < 3; axis++) {
      points[3 * point + axis] = (int) in.readBits(boxes.bits(axis));
    }
  }
}
