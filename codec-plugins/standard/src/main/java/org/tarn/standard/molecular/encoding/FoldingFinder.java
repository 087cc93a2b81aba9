package org.tarn.standard.molecular.encoding;

import java.util.Arrays;
import org.tarn.standard.molecular.kernels.Folding;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.MolecularModel;
import org.tarn.standard.molecular.model.Program;
import org.tarn.standard.molecular.model.Rule;

/** Chooses the folding that leaves the fewest images to list, from a sample of a tile's atoms. */
final class FoldingFinder {
  private static final int SAMPLES = 512;

  private final Space space;
  private final int[][] corners;

  /**
   * For free atoms of the key frame, other free atoms and bonded ones: how often they cross the
   * cell's boundary.
   */
  private final int[] crossing = new int[3];

  /** By corner and kind of atom, how often it is outside the box. */
  private final int[][] outside;

  private FoldingFinder(Space space) {
    this.space = space;
    int[] centred = new int[3];
    Arrays.setAll(centred, axis -> -(space.edges[4 * axis] / 2));
    int[] fitted = new int[3];
    Arrays.setAll(fitted, axis -> middle(axis) + centred[axis]);
    corners = new int[][] {new int[3], centred, fitted};
    outside = new int[corners.length][3];
  }

  static Folding find(Space space, MolecularModel model) {
    if (space.components != 3) {
      return new Folding(space, 0, new int[3]);
    }
    FoldingFinder finder = new FoldingFinder(space);
    int samples = Math.min(SAMPLES, space.frames * space.atoms);
    for (int sample = 0; sample < samples; sample++) {
      int atom = (int) ((Integer.toUnsignedLong(sample * 0x9E3779B9) * space.atoms) >> 32);
      int frame = sample % 8 == 0 ? 0 : (int) ((long) sample * space.frames / samples);
      finder.count(frame == 0 ? model.key : model.steady, frame, atom);
    }
    return finder.best();
  }

  private int middle(int axis) {
    long low = Integer.MAX_VALUE;
    long high = Integer.MIN_VALUE;
    for (int at = axis; at < space.frameSize; at += 3) {
      low = Math.min(low, space.points[at]);
      high = Math.max(high, space.points[at]);
    }
    return (int) ((low + high + 1) >> 1);
  }

  private void count(Program program, int frame, int atom) {
    Rule rule = program.rules().get(atom % program.period());
    int copy = frame * space.frameSize + 3 * (atom - atom % program.period());
    int at = copy + 3 * rule.atom;
    int kind = frame == 0 ? 0 : 1;
    int base = frame == 0 ? Math.max(0, at - 3 * program.period()) : at - space.frameSize;
    if (rule instanceof BondRule bonded) {
      kind = 2;
      base = copy + 3 * bonded.parent;
    }
    int[] p = space.points;
    space.reduce(frame, p[at] - p[base], p[at + 1] - p[base + 1], p[at + 2] - p[base + 2]);
    crossing[kind] += (space.wraps[0] | space.wraps[1] | space.wraps[2]) == 0 ? 0 : 1;
    for (int corner = 0; corner < corners.length; corner++) {
      outside[corner][kind] += isOutside(frame, at, corners[corner]) ? 1 : 0;
    }
  }

  private boolean isOutside(int frame, int at, int[] corner) {
    for (int axis = 0; axis < 3; axis++) {
      int length = space.edges[9 * frame + 4 * axis];
      if (length > 0
          && Integer.compareUnsigned(space.points[at + axis] - corner[axis], length) >= 0) {
        return true;
      }
    }
    return false;
  }

  private Folding best() {
    Folding best = new Folding(space, 0, corners[0]);
    int mostSaved = 0;
    for (int corner = 0; corner < corners.length; corner++) {
      int saved = 0;
      int flags = 0;
      for (int kind = 0; kind < 3; kind++) {
        if (outside[corner][kind] < crossing[kind]) {
          saved += crossing[kind] - outside[corner][kind];
          flags |= 1 << kind;
        }
      }
      if (saved > mostSaved) {
        mostSaved = saved;
        best = new Folding(space, flags, corners[corner]);
      }
    }
    return best;
  }
}
