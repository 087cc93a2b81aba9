package org.tarn.papers.devillersgandoin;

import java.util.Arrays;
import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.cloud.CloudEncoder;
import org.tarn.papers.internal.cloud.ZCurve;

/** Writes, level by level, how many of each cell's points lie in its lower half. */
final class CountEncoder implements CloudEncoder.PointWriter {
  private final RangeEncoder out;
  private final ZCurve curve;

  CountEncoder(RangeEncoder out, BoxModel boxes) {
    this.out = out;
    curve = new ZCurve(boxes);
  }

  @Override
  public int[] write(int[] bins) {
    int[] order = curve.sort(bins);
    int[] sorted = new int[bins.length];
    Arrays.setAll(sorted, i -> bins[3 * order[i / 3] + i % 3]);
    CellModel cells = new CellModel(order.length);
    for (int split = 0; split < curve.splits(); split++) {
      for (int start = 0, end; start < order.length; start = end) {
        end = cells.end(start);
        int lower = 0;
        for (int point = start; point < end; point++) {
          lower += 1 - curve.half(sorted, point, split);
        }
        out.writeUniform(lower, end - start + 1);
        cells.split(start, start + lower);
      }
    }
    return order;
  }
}
