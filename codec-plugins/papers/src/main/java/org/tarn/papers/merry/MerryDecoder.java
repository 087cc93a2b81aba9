package org.tarn.papers.merry;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.arithmetic.AdaptiveDecoder;
import org.tarn.coding.arithmetic.RangeDecoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.cloud.CloudDecoder;
import org.tarn.papers.internal.cloud.VectorDecoder;

/** Walks down a frame's tree with each predictor symbol, and up with each end symbol. */
final class MerryDecoder implements CloudDecoder.PointReader {
  private final RangeDecoder in;
  private final BoxModel boxes;
  private final HeadingModel model;
  private final AdaptiveDecoder symbols;
  private final VectorDecoder residuals;
  private final int[] parents;

  MerryDecoder(RangeDecoder in, BoxModel boxes, int atoms) {
    this.in = in;
    this.boxes = boxes;
    model = new HeadingModel(atoms);
    symbols = new AdaptiveDecoder(in, HeadingModel.SYMBOL_BITS);
    residuals = new VectorDecoder(in, boxes);
    parents = new int[atoms];
  }

  @Override
  public void read(int[] points) throws DamagedPayloadException {
    VectorDecoder.readPlain(in, boxes, points, 0);
    int[] expected = new int[3];
    int current = 0;
    for (int found = 1; found < parents.length; ) {
      int symbol = symbols.read();
      if (symbol < HeadingModel.END) {
        model.predict(points, current, symbol, expected);
        residuals.read(points, found, expected, 0);
        model.join(points, found, current);
        parents[found] = current;
        current = found++;
      } else if (symbol > HeadingModel.END) {
        throw new DamagedPayloadException("there is no predictor " + symbol);
      } else if (current == 0) {
        throw new DamagedPayloadException("the tree ends before the tile's last atom");
      } else {
        current = parents[current];
      }
    }
  }
}
