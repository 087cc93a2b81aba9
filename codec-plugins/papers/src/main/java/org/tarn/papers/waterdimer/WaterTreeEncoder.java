package org.tarn.papers.waterdimer;

import org.tarn.coding.arithmetic.AdaptiveEncoder;
import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.cloud.VectorEncoder;
import org.tarn.papers.internal.tree.RootedTree;

/** Writes the water of each frame breadth first along its spanning tree. */
final class WaterTreeEncoder {
  private final RangeEncoder out;
  private final BoxModel boxes;
  private final DimerModel model;
  private final double radius;
  private final AdaptiveEncoder symbols;
  private final VectorEncoder unbonded;
  private final VectorEncoder bonded;
  private final VectorEncoder hydrogens;

  WaterTreeEncoder(RangeEncoder out, BoxModel boxes, DimerModel model, double radius) {
    this.out = out;
    this.boxes = boxes;
    this.model = model;
    this.radius = radius;
    symbols = new AdaptiveEncoder(out, DimerModel.SYMBOL_BITS);
    unbonded = new VectorEncoder(out, boxes);
    bonded = new VectorEncoder(out, boxes);
    hydrogens = new VectorEncoder(out, boxes);
  }

  /** Writes the sites of one or more molecules, and returns the order in which it took them. */
  int[] write(int frame, int[] sites) {
    BondCosts costs = new BondCosts(model, boxes, frame, sites, radius);
    RootedTree tree = costs.grow();
    int[] order = tree.breadthFirst();
    int[] expected = new int[3];
    VectorEncoder.writePlain(out, boxes, sites, 3 * order[0]);
    writeHydrogens(sites, order[0]);
    int written = 1;
    for (int parent : order) {
      while (written < order.length && tree.parent(order[written]) == parent) {
        int child = order[written++];
        int predictor = costs.predictor(parent, child);
        symbols.write(predictor);
        model.predict(frame, sites, parent, predictor, expected);
        (predictor == DimerModel.CONSTANT ? unbonded : bonded).write(sites, 3 * child, expected, 0);
        writeHydrogens(sites, child);
      }
      symbols.write(DimerModel.SENTINEL);
    }
    return order;
  }

  private void writeHydrogens(int[] sites, int molecule) {
    hydrogens.write(sites, 3 * molecule + 1, sites, 3 * molecule);
    hydrogens.write(sites, 3 * molecule + 2, sites, 3 * molecule);
  }
}
