package org.tarn.cli.internal.compare;

/** How far the atoms of one trajectory have moved since its first frame, across cell borders. */
final class Motion {
  private final double[] previous;
  private final double[] move;
  private final double[] travelled;

  Motion(double[] first) {
    previous = first.clone();
    move = new double[first.length];
    travelled = new double[first.length];
  }

  /** Takes the next frame. An atom is taken to have moved to its nearest image. */
  void advance(double[] positions, Lattice lattice) {
    for (int i = 0; i < move.length; i++) {
      move[i] = positions[i] - previous[i];
      previous[i] = positions[i];
    }
    lattice.shorten(move);
    for (int i = 0; i < move.length; i++) {
      travelled[i] += move[i];
    }
  }

  double meanSquareDisplacement() {
    double sum = 0;
    for (double component : travelled) {
      sum += component * component;
    }
    return 3 * sum / travelled.length;
  }

  /** Returns how far the mass centre has moved. */
  double drift(Masses masses) {
    return masses.lengthOfMean(travelled);
  }
}
