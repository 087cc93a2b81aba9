package org.tarn.papers.waterdimer;

import org.tarn.coding.box.BoxModel;

/** Predicts an oxygen from the molecule that it is bonded to. */
final class DimerModel {
  /** The predictor that expects the parent's oxygen. Predictors 1 and 2 follow its hydrogens. */
  static final int CONSTANT = 0;

  /** The symbol that follows a molecule's last child. */
  static final int SENTINEL = 3;

  static final int SYMBOL_BITS = 2;

  /** A hydrogen this much nearer than the next oxygen gives no direction. */
  private static final double MAX_STRETCH = 1024;

  private final BoxModel boxes;
  private final double distance;

  /** Takes the distance between bonded oxygens in the channel's unit. */
  DimerModel(BoxModel boxes, double distance) {
    this.boxes = boxes;
    this.distance = distance;
  }

  /**
   * Puts the expected bin numbers into an array of three, modulo 2^32.
   *
   * @param sites the points of the molecules, each as oxygen, hydrogen, hydrogen
   */
  void predict(int frame, int[] sites, int parent, int predictor, int[] expected) {
    int oxygen = 9 * parent;
    int hydrogen = oxygen + 3 * predictor;
    System.arraycopy(sites, oxygen, expected, 0, 3);
    if (predictor == CONSTANT) {
      return;
    }
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
      double length = (sites[hydrogen + axis] - sites[oxygen + axis]) * boxes.step(frame, axis);
      squared += length * length;
    }
    double stretch = distance / Math.sqrt(squared);
    if (Math.abs(stretch) < MAX_STRETCH) {
      for (int axis = 0; axis < 3; axis++) {
        int bond = sites[hydrogen + axis] - sites[oxygen + axis];
        expected[axis] += (int) (long) Math.floor(bond * stretch + 0.5);
      }
    }
  }
}
