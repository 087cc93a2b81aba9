package org.tarn.papers.omeltchenko;

import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.cloud.CloudEncoder;
import org.tarn.papers.internal.cloud.ZCurve;

/** Sorts a frame along the Z curve and writes the gap from each index to the next. */
final class GapEncoder implements CloudEncoder.PointWriter {
  private final RangeEncoder out;
  private final ZCurve curve;
  private final GapModel widths;

  GapEncoder(RangeEncoder out, BoxModel boxes, int atoms) {
    this.out = out;
    curve = new ZCurve(boxes);
    widths = new GapModel(curve, atoms);
  }

  @Override
  public int[] write(int[] bins) {
    int[] order = curve.sort(bins);
    long previous = 0;
    for (int atom : order) {
      long index = 0;
      for (int split = 0; split < widths.indexBits; split++) {
        index = index << 1 | curve.half(bins, atom, split);
      }
      writeGap(index - previous);
      previous = index;
      for (int split = widths.indexBits; split < curve.splits(); split++) {
        out.writeBits(curve.half(bins, atom, split), 1);
      }
    }
    return order;
  }

  private void writeGap(long gap) {
    int written = widths.firstBits();
    out.writeBits(gap, written);
    while (written < widths.indexBits) {
      long rest = gap >>> written;
      out.writeBits(Long.signum(rest), 1);
      if (rest == 0) {
        break;
      }
      int width = widths.extraBits(written);
      out.writeBits(rest, width);
      written += width;
    }
    widths.adapt(gap);
  }
}
