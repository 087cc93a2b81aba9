package org.tarn.papers.merry;

import org.tarn.coding.arithmetic.AdaptiveEncoder;
import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.cloud.CloudEncoder;
import org.tarn.papers.internal.cloud.VectorEncoder;
import org.tarn.papers.internal.tree.RootedTree;

/** Writes a frame's tree depth first: a predictor and a residual down, an end symbol up. */
final class MerryEncoder implements CloudEncoder.PointWriter {
  private final RangeEncoder out;
  private final BoxModel boxes;
  private final HeadingModel model;
  private final AdaptiveEncoder symbols;
  private final VectorEncoder residuals;

  MerryEncoder(RangeEncoder out, BoxModel boxes, int atoms) {
    this.out = out;
    this.boxes = boxes;
    model = new HeadingModel(atoms);
    symbols = new AdaptiveEncoder(out, HeadingModel.SYMBOL_BITS);
    residuals = new VectorEncoder(out, boxes);
  }

  @Override
  public int[] write(int[] bins) {
    RunCosts costs = new RunCosts(bins, model);
    RootedTree tree = costs.grow();
    int[] order = tree.depthFirst();
    int[] expected = new int[3];
    VectorEncoder.writePlain(out, boxes, bins, order[0]);
    for (int i = 1; i < order.length; i++) {
      int parent = tree.parent(order[i]);
      for (int above = order[i - 1]; above != parent; above = tree.parent(above)) {
        symbols.write(HeadingModel.END);
      }
      int predictor = costs.bestPredictor(parent, order[i]);
      symbols.write(predictor);
      model.predict(bins, parent, predictor, expected);
      residuals.write(bins, order[i], expected, 0);
    }
    return order;
  }
}
