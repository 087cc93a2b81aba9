package org.tarn.papers.omeltchenko;

import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.arithmetic.RangeDecoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.cloud.CloudDecoder;
import org.tarn.papers.internal.cloud.ZCurve;

/** Sums gaps into octree indices and takes these apart into points. */
final class GapDecoder implements CloudDecoder.PointReader {
  private final RangeDecoder in;
  private final ZCurve curve;
  private final GapModel widths;

  GapDecoder(RangeDecoder in, BoxModel boxes, int atoms) {
    this.in = in;
    curve = new ZCurve(boxes);
    widths = new GapModel(curve, atoms);
  }

  @Override
  public void read(int[] points) throws DamagedPayloadException {
    Arrays.fill(points, 0);
    int indexBits = widths.indexBits;
    long index = 0;
    for (int point = 0; point < points.length / 3; point++) {
      index += readGap();
      if (index >>> indexBits != 0) {
        throw new DamagedPayloadException("an octree index lies beyond the box");
      }
      for (int split = 0; split < curve.splits(); split++) {
        long half = split < indexBits ? index >>> (indexBits - 1 - split) & 1 : in.readBits(1);
        curve.place(points, point, split, (int) half);
      }
    }
  }

  private long readGap() throws DamagedPayloadException {
    int read = widths.firstBits();
    long gap = in.readBits(read);
    while (read < widths.indexBits && in.readBits(1) == 1) {
      int width = widths.extraBits(read);
      gap |= in.readBits(width) << read;
      read += width;
    }
    widths.adapt(gap);
    return gap;
  }
}
