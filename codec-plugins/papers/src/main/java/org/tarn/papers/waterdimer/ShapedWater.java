package org.tarn.papers.waterdimer;

import java.util.stream.IntStream;
import org.tarn.papers.internal.tree.KdTree;
import org.tarn.papers.internal.tree.Nearest;

/** Finds the atoms that have the shape of water round them and are bonded to nothing else. */
final class ShapedWater {
  // In ångströms. Virtual sites lie nearer than a bond; C-H bonds and hydrogen bonds are longer.
  private static final double MIN_BOND = 0.85;
  private static final double MAX_BOND = 1.06;
  private static final double CLEARANCE = 1.5;
  private static final double MIN_SPAN = 1.3;
  private static final double MAX_SPAN = 1.74;

  /** The oxygen itself, two virtual sites, two hydrogens and one atom too many. */
  private static final int ATOMS_TO_SEE = 6;

  private ShapedWater() {}

  /** Returns the oxygen and hydrogens of each molecule. */
  static int[] find(double[] points, double angstrom) {
    KdTree index = KdTree.of(points);
    Nearest near = new Nearest(ATOMS_TO_SEE);
    boolean[] taken = new boolean[points.length / 3];
    IntStream.Builder found = IntStream.builder();
    for (int oxygen = 0; oxygen < taken.length; oxygen++) {
      index.search(points, oxygen, CLEARANCE * angstrom, near);
      if (!hasTwoBonds(near, angstrom)) {
        continue;
      }
      int first = Math.min(near.point(near.size() - 2), near.point(near.size() - 1));
      int second = Math.max(near.point(near.size() - 2), near.point(near.size() - 1));
      double span = Math.sqrt(KdTree.squaredDistance(points, first, points, second)) / angstrom;
      if (span > MIN_SPAN && span < MAX_SPAN && !(taken[oxygen] || taken[first] || taken[second])) {
        found.add(oxygen).add(first).add(second);
        taken[oxygen] = true;
        taken[first] = true;
        taken[second] = true;
      }
    }
    return found.build().toArray();
  }

  private static boolean hasTwoBonds(Nearest near, double angstrom) {
    int size = near.size();
    return size >= 3
        && size < ATOMS_TO_SEE
        && near.distance(size - 3) < MIN_BOND * angstrom
        && near.distance(size - 2) >= MIN_BOND * angstrom
        && near.distance(size - 1) <= MAX_BOND * angstrom;
  }
}
