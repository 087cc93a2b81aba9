package org.tarn.papers.waterdimer;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.arithmetic.AdaptiveDecoder;
import org.tarn.coding.arithmetic.RangeDecoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.cloud.VectorDecoder;

/** Reads each molecule's children up to a sentinel, breadth first. */
final class WaterTreeDecoder {
  private final RangeDecoder in;
  private final BoxModel boxes;
  private final DimerModel model;
  private final AdaptiveDecoder symbols;
  private final VectorDecoder unbonded;
  private final VectorDecoder bonded;
  private final VectorDecoder hydrogens;

  WaterTreeDecoder(RangeDecoder in, BoxModel boxes, DimerModel model) {
    this.in = in;
    this.boxes = boxes;
    this.model = model;
    symbols = new AdaptiveDecoder(in, DimerModel.SYMBOL_BITS);
    unbonded = new VectorDecoder(in, boxes);
    bonded = new VectorDecoder(in, boxes);
    hydrogens = new VectorDecoder(in, boxes);
  }

  /** Fills in the sites of one or more molecules, in the order of the tree. */
  void read(int frame, int[] sites) throws DamagedPayloadException {
    int molecules = sites.length / 9;
    int[] expected = new int[3];
    VectorDecoder.readPlain(in, boxes, sites, 0);
    readHydrogens(sites, 0);
    int found = 1;
    for (int parent = 0; parent < found; ) {
      int symbol = symbols.read();
      if (symbol == DimerModel.SENTINEL) {
        parent++;
      } else if (found == molecules) {
        throw new DamagedPayloadException("the tree has more molecules than the tile");
      } else {
        model.predict(frame, sites, parent, symbol, expected);
        (symbol == DimerModel.CONSTANT ? unbonded : bonded).read(sites, 3 * found, expected, 0);
        readHydrogens(sites, found++);
      }
    }
    if (found < molecules) {
      throw new DamagedPayloadException("the tree has fewer molecules than the tile");
    }
  }

  private void readHydrogens(int[] sites, int molecule) throws DamagedPayloadException {
    hydrogens.read(sites, 3 * molecule + 1, sites, 3 * molecule);
    hydrogens.read(sites, 3 * molecule + 2, sites, 3 * molecule);
  }
}
