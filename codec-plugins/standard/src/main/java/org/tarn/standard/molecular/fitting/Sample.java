package org.tarn.standard.molecular.fitting;

import java.util.Arrays;
import org.tarn.standard.molecular.kernels.Space;

/**
 * Some copies of a region's molecule, gathered into a small tile of their own.
 *
 * @param period the atoms in a copy
 * @param allCopies how many copies the region has
 * @param runFrames the length of the runs that a model will serve; less than the sample's if that
 *     spans several
 */
public record Sample(Space space, int period, int allCopies, int runFrames) {
  /** Copies are taken in this many stretches, so that most keep their neighbours. */
  private static final int STRETCHES = 8;

  private static final int FULL_RUN = 24;

  /** Gathers the first frames of some copies, without outliers. */
  public static Sample of(Space run, Region region, int mostCopies, int frames) {
    Sample sample = asItIs(run, region, mostCopies, frames);
    OutlierFilter.apply(sample);
    return sample;
  }

  static Sample asItIs(Space run, Region region, int mostCopies, int frames) {
    int allCopies = region.copies();
    int copies = Math.max(1, Math.min(allCopies, mostCopies));
    int size = region.period() * run.components;
    int[] points = new int[frames * copies * size];
    for (int copy = 0; copy < copies; copy++) {
      long skipped = (long) (allCopies - copies) * (2 * (copy * STRETCHES / copies) + 1);
      int source = copy + (int) (skipped / (2 * STRETCHES));
      int from = region.firstAtom() * run.components + source * size;
      for (int frame = 0; frame < frames; frame++) {
        int to = (frame * copies + copy) * size;
        System.arraycopy(run.points, frame * run.frameSize + from, points, to, size);
      }
    }
    int[] edges = Arrays.copyOf(run.edges, Math.min(run.edges.length, 9 * frames));
    Space space = new Space(points, frames, copies * region.period(), run.components, edges);
    return new Sample(space, region.period(), allCopies, frames);
  }

  public int copies() {
    return space.atoms / period;
  }

  /**
   * Returns over how many such samples a model is likely to pay. A lone short run may be the last.
   */
  int expectedRuns() {
    return space.frames >= FULL_RUN || space.frames > runFrames ? 3 : 1;
  }

  /** Returns an atom's first coordinate within a frame. */
  int place(int atom, int copy) {
    return (copy * period + atom) * space.components;
  }

  /** Returns the same atoms as copies of a molecule of one atom. */
  Sample asAtoms() {
    return new Sample(space, 1, allCopies * period, runFrames);
  }
}
