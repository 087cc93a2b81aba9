package org.tarn.cli.internal.compare;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The radial distribution function g(r) of one trajectory. Each frame counts the neighbours of a
 * limited number of centres, which move on from frame to frame, so the cost of a frame is bounded.
 */
final class RadialDistribution {
  static final int BINS = 400;

  /** The atoms within the default range: a sphere of about 1 nm in water. */
  private static final int NEIGHBOURS = 420;

  /** The centres move on by this share of the atoms, so that they never fall into a rhythm. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final double range;
  private final int centres;
  private final long[] counts = new long[BINS];
  private double idealPairsPerVolume;
  private long frames;

  RadialDistribution(double range, int centres) {
    this.range = range;
    this.centres = centres;
  }

  /** Returns a range that suits a frame's density and cell, or 0 if it has no density. */
  static double defaultRange(double[] positions, Lattice lattice) {
    double volumePerAtom = volume(positions, lattice) / (positions.length / 3.0);
    double range = Math.cbrt(NEIGHBOURS * volumePerAtom * 3 / (4 * Math.PI));
    for (int edge = 0; edge < 3; edge++) {
      range = lattice.isPeriodic(edge) ? Math.min(range, lattice.height(edge) / 2) : range;
    }
    return range > 0 && Double.isFinite(range) ? range : 0;
  }

  /** Returns the volume that gives a frame its density: the cell's, or else the bounding box's. */
  static double volume(double[] positions, Lattice lattice) {
    if (lattice.isPeriodic()) {
      return lattice.volume();
    }
    double volume = 1;
    for (int c = 0; c < 3; c++) {
      int component = c;
      var extent =
          IntStream.range(0, positions.length / 3)
              .mapToDouble(atom -> positions[3 * atom + component])
              .summaryStatistics();
      volume *= extent.getMax() - extent.getMin();
    }
    return volume;
  }

  /** Returns whether a frame can be counted: it has finite pairs, and the range fits its cell. */
  boolean suits(double[] positions, Lattice lattice) {
    return range > 0
        && positions.length >= 6
        && IntStream.range(0, 3).noneMatch(e -> lattice.isPeriodic(e) && lattice.height(e) < range)
        && Arrays.stream(positions).allMatch(value -> Math.abs(value) < 1e9 * range);
  }

  void add(double[] positions, Lattice lattice, double volume) {
    int atoms = positions.length / 3;
    int used = Math.min(centres, atoms);
    CellList cells = new CellList(positions, lattice, range);
    int offset = (int) ((double) frames++ * GOLDEN_RATIO % 1 * atoms);
    for (long i = 0; i < used; i++) {
      cells.countNeighbours((int) ((offset + i * atoms / used) % atoms), counts);
    }
    idealPairsPerVolume += used * (atoms - 1.0) / volume;
  }

  long frames() {
    return frames;
  }

  double range() {
    return range;
  }

  /** Returns the middle of each bin. */
  double[] radii() {
    return IntStream.range(0, BINS).mapToDouble(bin -> (bin + 0.5) * range / BINS).toArray();
  }

  double[] values() {
    double unitShell = 4 * Math.PI / 3 * Math.pow(range / BINS, 3) * idealPairsPerVolume;
    return IntStream.range(0, BINS)
        .mapToDouble(bin -> (double) counts[bin] / (unitShell * (3.0 * bin * (bin + 1) + 1)))
        .toArray();
  }
}
