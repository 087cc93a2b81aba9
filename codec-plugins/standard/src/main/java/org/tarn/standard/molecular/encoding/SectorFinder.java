package org.tarn.standard.molecular.encoding;

import org.tarn.standard.molecular.kernels.Columns;
import org.tarn.standard.molecular.kernels.Geometry;
import org.tarn.standard.molecular.kernels.Vectors;
import org.tarn.standard.molecular.kernels.Window;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.CircleRule;

/** Chooses the sector of its circle from which each atom is predicted. Angles are in sectors. */
public final class SectorFinder {
  private static final float PER_RADIAN = (float) (CircleRule.SECTORS / (2 * Math.PI));
  private static final float NOT_ZERO = 0x1p-20f;

  /** What a turn must save, in squared deviations, to pay for its bits. */
  private static final float TURN_PRICE = 16;

  private final float[] angles;
  private final float[] cosines;
  private final float[] sines;

  /** For each atom of the tile, its latest sector. */
  private final byte[] sectors;

  SectorFinder(int atoms, int capacity) {
    angles = new float[capacity];
    cosines = new float[capacity];
    sines = new float[capacity];
    sectors = new byte[atoms];
  }

  public void forget(BondRule rule, Window window) {
    for (int copy = 0; copy < window.copies; copy++) {
      sectors[window.tileAtom(rule.atom) + copy * window.period()] = 0;
    }
  }

  /** Finds each bond's angle from the spoke, by an arc tangent good to a hundredth of a sector. */
  void measure(Geometry geometry, Vectors bonds) {
    int n = geometry.lanes;
    Columns.dot(cosines, geometry.spoke, bonds.x, bonds.y, bonds.z, n);
    Columns.dot(sines, geometry.normal, bonds.x, bonds.y, bonds.z, n);
    fromUpright(angles, cosines, sines, n);
    Columns.multiplyBySign(angles, angles, cosines, n);
    fromSpoke(angles, n);
    Columns.multiplyBySign(angles, angles, sines, n);
  }

  private static void fromUpright(float[] out, float[] xs, float[] ys, int n) {
    for (int i = 0; i < n; i++) {
      float x = Math.abs(xs[i]);
      float y = Math.abs(ys[i]);
      float ratio = (x - y) / (x + y + NOT_ZERO);
      float square = ratio * ratio;
      out[i] = 4 + ratio * (5.0693f + square * (-1.4703f + square * 0.4010f));
    }
  }

  private static void fromSpoke(float[] angles, int n) {
    for (int i = 0; i < n; i++) {
      angles[i] = CircleRule.SECTORS / 4f - angles[i];
    }
  }

  private static int nearest(float angle) {
    return Float.floatToRawIntBits(angle + Columns.ROUNDER) - Columns.ROUNDER_BITS;
  }

  /** Returns an angle's equivalent within half a circle of zero. */
  private static float centred(float angle) {
    return angle
        - (angle / CircleRule.SECTORS + Columns.ROUNDER - Columns.ROUNDER) * CircleRule.SECTORS;
  }

  /** Returns the mean of the largest cluster of measured torsions, as a rule's angle. */
  public int meanAngle(int lanes) {
    int[] crowds = new int[CircleRule.SECTORS];
    int fullest = 0;
    for (int i = 0; i < lanes; i++) {
      for (int off = -2; off <= 2; off++) {
        int sector = (nearest(angles[i]) + off) & (CircleRule.SECTORS - 1);
        crowds[sector] += 3 - Math.abs(off);
        fullest = crowds[sector] > crowds[fullest] ? sector : fullest;
      }
    }
    Spread well = new Spread();
    for (int i = 0; i < lanes; i++) {
      float stray = centred(angles[i] - (float) fullest);
      if (Math.abs(stray) < CircleRule.SECTORS / 6f) {
        well.add(stray);
      }
    }
    return (int) Math.rint((fullest + well.mean()) * CircleRule.ANGLES / CircleRule.SECTORS)
        & (CircleRule.ANGLES - 1);
  }

  /** Chooses a sector for each lane of a rule, from lane {@code shift}, and writes the turns. */
  void choose(
      CircleRule rule, Window window, Geometry geometry, int shift, int[] values, int start) {
    float origin = (float) rule.angle * CircleRule.SECTORS / CircleRule.ANGLES;
    float ring = geometry.lengths.ringRadius(rule);
    float limit = rule.patience * PER_RADIAN;
    int kept = rule.sticky ? -1 : 0;
    int firstAtom = window.tileAtom(rule.atom);
    int endAtom = firstAtom + window.copies * window.period();
    int atom = firstAtom;
    int row = 0;
    for (int lane = 0; lane < window.lanes; lane++) {
      int before = sectors[atom] & kept;
      int sector = before;
      float stray = centred(angles[lane + shift] - origin - (float) before);
      if (limit == 0) {
        sector += nearest(stray);
      } else if (Math.abs(stray) > limit || (row & 15) == 0) {
        sector += settle(stray, limit, lane + shift, window.lanes + shift, window.copies);
      }
      values[start + window.values[lane]] = ((sector - before) << 27) >> 27;
      sectors[atom] = (byte) (sector & (CircleRule.SECTORS - 1));
      geometry.setSector(lane + shift, rule, ring, sector);
      atom += window.period();
      if (atom == endAtom) {
        atom = firstAtom;
        row++;
      }
    }
  }

  /**
   * Averages the atom's torsion over the coming frames in which it stays near, and returns the turn
   * to that mean, or 0 if a turn would cost more than it saves.
   */
  private int settle(float stray, float limit, int lane, int end, int copies) {
    float sum = 0;
    int count = 1;
    for (int i = lane + copies; i < end; i += copies) {
      float ahead = centred(angles[i] - angles[lane]);
      if (Math.abs(ahead * (float) count - sum) > limit * (float) count) {
        break;
      }
      sum += ahead;
      count++;
    }
    float middle = stray + sum / (float) count;
    float deviations = 3 * middle / limit;
    boolean pays = deviations * deviations * (float) count > TURN_PRICE;
    return pays || Math.abs(stray) > limit ? nearest(middle) : 0;
  }
}
