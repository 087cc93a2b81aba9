package org.tarn.papers.devillersgandoin;

import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.arithmetic.RangeDecoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.cloud.CloudDecoder;
import org.tarn.papers.internal.cloud.ZCurve;

/** Refines all points of a frame by one bit with each level of counts. */
final class CountDecoder implements CloudDecoder.PointReader {
  private final RangeDecoder in;
  private final ZCurve curve;

  CountDecoder(RangeDecoder in, BoxModel boxes) {
    this.in = in;
    curve = new ZCurve(boxes);
  }

  @Override
  public void read(int[] points) throws DamagedPayloadException {
    Arrays.fill(points, 0);
    int count = points.length / 3;
    CellModel cells = new CellModel(count);
    for (int split = 0; split < curve.splits(); split++) {
      for (int start = 0, end; start < count; start = end) {
        end = cells.end(start);
        int middle = start + in.readUniform(end - start + 1);
        for (int point = middle; point < end; point++) {
          curve.place(points, point, split, 1);
        }
        cells.split(start, middle);
      }
    }
  }
}
