package org.tarn.standard.molecular.fitting;

import java.util.List;

/** Chooses the shortest runs that cost little more than one long run. */
final class RunLength {
  /** The share by which short runs may make the frames larger, headers included. */
  private static final double BUDGET = 0.023;

  /** Atoms decode about twice as fast without bonds, so short runs are worth less to them. */
  private static final double BUDGET_WITHOUT_BONDS = 0.01;

  /** A tile's header, label and table entry, and the start and end of its streams. */
  private static final int TILE_BITS = 8 * 56;

  /** A run's entry in the table. */
  private static final int RUN_BITS = 8 * 14;

  /** A smaller run decodes in about the time that it takes to find it, so cutting gains nothing. */
  private static final int FEWEST_POINTS = 1 << 12;

  /**
   * A lone molecule fills the decoder's lanes with frames. Where such molecules are most of the
   * atoms, shorter runs than this would slow reading in order, which matters more than seeking.
   */
  private static final int FEWEST_FRAMES_OF_LONE_MOLECULES = 8;

  private RunLength() {}

  /** Returns the most frames for a run, given the regions, their tiles and the frames at hand. */
  static int choose(List<RegionFitter> regions, int tiles, int frames) {
    long atoms = 0;
    long loneAtoms = 0;
    double allowedPerFrame = 0;
    double[] perCut = new double[RunCosts.LONGEST_EFFECT];
    // Short sets have spent some of the budget already, so the measure is what the models saw.
    int longest = frames;
    for (RegionFitter fitter : regions) {
      RunCosts costs = fitter.costs();
      int own = fitter.region.atoms();
      atoms += own;
      loneAtoms += fitter.hasBonds() && fitter.region.copies() == 1 ? own : 0;
      allowedPerFrame += costs.perFrame * own * (fitter.hasBonds() ? BUDGET : BUDGET_WITHOUT_BONDS);
      longest = Math.max(longest, costs.frames);
      for (int length = 1; length <= perCut.length; length++) {
        perCut[length - 1] += costs.perCut(length) * own;
      }
    }
    int least = (int) ((FEWEST_POINTS - 1) / atoms) + 1;
    if (2 * loneAtoms > atoms) {
      least = Math.max(least, FEWEST_FRAMES_OF_LONE_MOLECULES);
    }
    for (int length = least; length < frames; length++) {
      int cuts = (longest - 1) / length;
      double bits =
          perCut[Math.min(length, perCut.length) - 1] + (double) tiles * TILE_BITS + RUN_BITS;
      if (cuts * bits <= allowedPerFrame * longest) {
        return length;
      }
    }
    return frames;
  }
}
