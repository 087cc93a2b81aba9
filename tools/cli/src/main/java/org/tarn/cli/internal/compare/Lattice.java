package org.tarn.cli.internal.compare;

import java.util.Optional;
import org.tarn.data.UnitCell;

/** A cell of any shape, and its fractional coordinates. */
final class Lattice {
  /** Space without a cell: Cartesian axes, none of them periodic. */
  static final Lattice OPEN = new Lattice(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1}, new boolean[3]);

  private final double[] edges;
  private final boolean[] periodic;
  private final double[] reciprocal = new double[9];
  private final double volume;

  private Lattice(double[] edges, boolean[] periodic) {
    this.edges = edges;
    this.periodic = periodic;
    for (int i = 0; i < 9; i++) {
      int b = (i / 3 + 1) % 3 * 3;
      int c = (i / 3 + 2) % 3 * 3;
      int y = (i + 1) % 3;
      int z = (i + 2) % 3;
      reciprocal[i] = edges[b + y] * edges[c + z] - edges[b + z] * edges[c + y];
    }
    double determinant = fraction(0, edges[0], edges[1], edges[2]);
    for (int i = 0; i < 9; i++) {
      reciprocal[i] /= determinant;
    }
    volume = Math.abs(determinant);
  }

  /** Returns a cell with its lengths multiplied by a factor, unless it has no volume. */
  static Optional<Lattice> of(UnitCell cell, double factor) {
    double[] edges = cell.vectors();
    for (int i = 0; i < edges.length; i++) {
      edges[i] *= factor;
    }
    boolean[] periodic = {cell.isPeriodic(0), cell.isPeriodic(1), cell.isPeriodic(2)};
    return Optional.of(new Lattice(edges, periodic))
        .filter(lattice -> lattice.volume > 0 && Double.isFinite(lattice.volume));
  }

  boolean isPeriodic(int edge) {
    return periodic[edge];
  }

  boolean isPeriodic() {
    return periodic[0] || periodic[1] || periodic[2];
  }

  double volume() {
    return volume;
  }

  /** Returns the distance between the two faces that an edge joins. */
  double height(int edge) {
    double x = reciprocal[3 * edge];
    double y = reciprocal[3 * edge + 1];
    double z = reciprocal[3 * edge + 2];
    return 1 / Math.sqrt(x * x + y * y + z * z);
  }

  /** Returns how many times a vector holds an edge. */
  double fraction(int edge, double x, double y, double z) {
    return reciprocal[3 * edge] * x + reciprocal[3 * edge + 1] * y + reciprocal[3 * edge + 2] * z;
  }

  /** Adds a multiple of an edge to the vector at an index. */
  void shift(double[] vectors, int at, int edge, double times) {
    for (int c = 0; c < 3; c++) {
      vectors[at + c] += times * edges[3 * edge + c];
    }
  }

  /**
   * Takes whole periodic edges off each vector. That gives its shortest image wherever that is
   * shorter than half of every height, as errors and moves between frames are.
   */
  void shorten(double[] vectors) {
    for (int at = 0; at < vectors.length; at += 3) {
      for (int edge = 0; edge < 3; edge++) {
        double turns = fraction(edge, vectors[at], vectors[at + 1], vectors[at + 2]);
        if (Math.abs(turns) > 0.5 && periodic[edge]) {
          shift(vectors, at, edge, -Math.rint(turns));
        }
      }
    }
  }
}
