package org.tarn.standard.molecular.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.tarn.standard.molecular.vector.Lanes.BOND;
import static org.tarn.standard.molecular.vector.Lanes.HEIGHT;
import static org.tarn.standard.molecular.vector.Lanes.RING;
import static org.tarn.standard.molecular.vector.Lanes.ROW;
import static org.tarn.standard.molecular.vector.Lanes.SECOND;
import static org.tarn.standard.molecular.vector.Lanes.SELECTOR;
import static org.tarn.standard.molecular.vector.Lanes.THIRD;
import static org.tarn.standard.molecular.vector.Lanes.WEIGHTS;
import static org.tarn.standard.molecular.vector.Lanes.Y;
import static org.tarn.standard.molecular.vector.Lanes.Z;
import static org.tarn.standard.molecular.vector.Species.FLOATS;
import static org.tarn.standard.molecular.vector.Species.INTS;
import static org.tarn.standard.molecular.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** The kernels that predict the bonds of the first {@code n} {@link Lanes} from earlier ones. */
final class Predictions {
  private static final float TINY = 0x1p-20f;

  private Predictions() {}

  /** The specification's {@code weighted_sum} of two bonds. */
  static void weigh(float[] f, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector bx = fromArray(FLOATS, f, SECOND + i);
      FloatVector by = fromArray(FLOATS, f, SECOND + Y + i);
      FloatVector bz = fromArray(FLOATS, f, SECOND + Z + i);
      FloatVector cx = fromArray(FLOATS, f, THIRD + i);
      FloatVector cy = fromArray(FLOATS, f, THIRD + Y + i);
      FloatVector cz = fromArray(FLOATS, f, THIRD + Z + i);
      FloatVector wb = fromArray(FLOATS, f, WEIGHTS + i);
      FloatVector wc = fromArray(FLOATS, f, WEIGHTS + ROW + i);
      FloatVector wn = fromArray(FLOATS, f, WEIGHTS + 2 * ROW + i);
      FloatVector nx = by.mul(cz).sub(bz.mul(cy));
      FloatVector ny = bz.mul(cx).sub(bx.mul(cz));
      FloatVector nz = bx.mul(cy).sub(by.mul(cx));
      bx.mul(wb).add(cx.mul(wc)).add(nx.mul(wn)).intoArray(f, BOND + i);
      by.mul(wb).add(cy.mul(wc)).add(ny.mul(wn)).intoArray(f, BOND + Y + i);
      bz.mul(wb).add(cz.mul(wc)).add(nz.mul(wn)).intoArray(f, BOND + Z + i);
    }
  }

  /** Adds a weighted bond to the prediction. */
  static void add(float[] f, int bond, int weights, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector w = fromArray(FLOATS, f, weights + i);
      FloatVector x = fromArray(FLOATS, f, bond + i).mul(w);
      FloatVector y = fromArray(FLOATS, f, bond + Y + i).mul(w);
      FloatVector z = fromArray(FLOATS, f, bond + Z + i).mul(w);
      fromArray(FLOATS, f, BOND + i).add(x).intoArray(f, BOND + i);
      fromArray(FLOATS, f, BOND + Y + i).add(y).intoArray(f, BOND + Y + i);
      fromArray(FLOATS, f, BOND + Z + i).add(z).intoArray(f, BOND + Z + i);
    }
  }

  /** Replaces the second and third bond by {@code n} and {@code u} of {@code circle_bond}. */
  static void setAxes(float[] f, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector one = FloatVector.broadcast(FLOATS, 1f);
      FloatVector nx = fromArray(FLOATS, f, SECOND + i);
      FloatVector ny = fromArray(FLOATS, f, SECOND + Y + i);
      FloatVector nz = fromArray(FLOATS, f, SECOND + Z + i);
      FloatVector scale = one.div(nx.mul(nx).add(ny.mul(ny)).add(nz.mul(nz)).add(TINY).sqrt());
      nx = nx.mul(scale);
      ny = ny.mul(scale);
      nz = nz.mul(scale);
      FloatVector ux = fromArray(FLOATS, f, THIRD + i);
      FloatVector uy = fromArray(FLOATS, f, THIRD + Y + i);
      FloatVector uz = fromArray(FLOATS, f, THIRD + Z + i);
      FloatVector along = ux.mul(nx).add(uy.mul(ny)).add(uz.mul(nz));
      ux = ux.sub(along.mul(nx));
      uy = uy.sub(along.mul(ny));
      uz = uz.sub(along.mul(nz));
      scale = one.div(ux.mul(ux).add(uy.mul(uy)).add(uz.mul(uz)).add(TINY).sqrt());
      nx.intoArray(f, SECOND + i);
      ny.intoArray(f, SECOND + Y + i);
      nz.intoArray(f, SECOND + Z + i);
      ux.mul(scale).intoArray(f, THIRD + i);
      uy.mul(scale).intoArray(f, THIRD + Y + i);
      uz.mul(scale).intoArray(f, THIRD + Z + i);
    }
  }

  /** The point {@code q} of {@code circle_bond}. */
  static void turn(float[] f, int[] ints, int n) {
    for (int i = 0; i < n; i += STEP) {
      IntVector pair = IntVector.fromArray(INTS, ints, SELECTOR + i);
      FloatVector ring = fromArray(FLOATS, f, RING + i);
      FloatVector c = (FloatVector) pair.lanewise(ASHR, 16).convert(I2F, 0);
      FloatVector s = (FloatVector) pair.lanewise(LSHL, 16).lanewise(ASHR, 16).convert(I2F, 0);
      c = c.mul(0x1p-15f).blend(1f, c.eq(Torsions.ONE)).mul(ring);
      s = s.mul(0x1p-15f).blend(1f, s.eq(Torsions.ONE)).mul(ring);
      FloatVector nx = fromArray(FLOATS, f, SECOND + i);
      FloatVector ny = fromArray(FLOATS, f, SECOND + Y + i);
      FloatVector nz = fromArray(FLOATS, f, SECOND + Z + i);
      FloatVector ux = fromArray(FLOATS, f, THIRD + i);
      FloatVector uy = fromArray(FLOATS, f, THIRD + Y + i);
      FloatVector uz = fromArray(FLOATS, f, THIRD + Z + i);
      FloatVector vx = ny.mul(uz).sub(nz.mul(uy));
      FloatVector vy = nz.mul(ux).sub(nx.mul(uz));
      FloatVector vz = nx.mul(uy).sub(ny.mul(ux));
      FloatVector h = fromArray(FLOATS, f, HEIGHT + i);
      nx.mul(h).add(c.mul(ux)).add(s.mul(vx)).intoArray(f, BOND + i);
      ny.mul(h).add(c.mul(uy)).add(s.mul(vy)).intoArray(f, BOND + Y + i);
      nz.mul(h).add(c.mul(uz)).add(s.mul(vz)).intoArray(f, BOND + Z + i);
    }
  }
}
