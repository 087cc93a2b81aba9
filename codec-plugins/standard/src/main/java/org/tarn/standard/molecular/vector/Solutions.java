package org.tarn.standard.molecular.vector;

import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.I2F;
import static org.tarn.standard.molecular.kernels.Columns.ROUNDER;
import static org.tarn.standard.molecular.vector.Lanes.BOND;
import static org.tarn.standard.molecular.vector.Lanes.HEIGHT;
import static org.tarn.standard.molecular.vector.Lanes.RESIDUALS;
import static org.tarn.standard.molecular.vector.Lanes.SECOND;
import static org.tarn.standard.molecular.vector.Lanes.SELECTOR;
import static org.tarn.standard.molecular.vector.Lanes.SQUARED_RADIUS;
import static org.tarn.standard.molecular.vector.Lanes.THIRD;
import static org.tarn.standard.molecular.vector.Lanes.Y;
import static org.tarn.standard.molecular.vector.Lanes.Z;
import static org.tarn.standard.molecular.vector.Species.FLOATS;
import static org.tarn.standard.molecular.vector.Species.INTS;
import static org.tarn.standard.molecular.vector.Species.STEP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;

/**
 * The kernels that turn the predictions and residuals of the first {@code n} {@link Lanes} into
 * bonds, with the names of the specification.
 *
 * <p>Each is short, so that the processor overlaps the roots and divisions of several vectors. None
 * calls a method of its own: Java 17 would not inline it, and would allocate the vectors passed.
 */
final class Solutions {
  private static final float TINY = 0x1p-20f;

  /** While a bond is in the order of coding: the axis {@code k} as a number, */
  private static final int LAST_AXIS = THIRD;

  /** the sign that its last coordinate gets, */
  private static final int SIGN = THIRD + Y;

  /** and 1 where {@code i} and {@code j} are swapped, else 0. */
  private static final int SWAPPED = THIRD + Z;

  private Solutions() {}

  /** Applies {@code value} to one row of the bonds. */
  static void addResiduals(float[] f, int[] ints, int row, int n) {
    for (int i = row; i < row + n; i += STEP) {
      FloatVector q = fromArray(FLOATS, f, BOND + i);
      FloatVector e = (FloatVector) IntVector.fromArray(INTS, ints, RESIDUALS + i).convert(I2F, 0);
      FloatVector nearest = q.add(ROUNDER);
      FloatVector mirror = nearest.sub(q.sub(0.5f).add(ROUNDER)).mul(-2f).add(1f);
      nearest.sub(ROUNDER).add(e.mul(mirror)).intoArray(f, BOND + i);
    }
  }

  /** Finds the axis along which each prediction is longest. */
  static void findLongest(float[] f, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector x = fromArray(FLOATS, f, BOND + i).abs();
      FloatVector y = fromArray(FLOATS, f, BOND + Y + i).abs();
      FloatVector z = fromArray(FLOATS, f, BOND + Z + i).abs();
      FloatVector k = FloatVector.broadcast(FLOATS, 2f).blend(1f, y.sub(z).compare(GE, -0.5f));
      k.blend(k.blend(0f, x.sub(y).compare(GE, -0.5f)), x.sub(z).compare(GE, -0.5f))
          .intoArray(f, LAST_AXIS + i);
    }
  }

  /** Puts each sphere's prediction in the order of coding, by its face. */
  static void orderSpheres(float[] f, int[] ints, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector face =
          (FloatVector) IntVector.fromArray(INTS, ints, SELECTOR + i).convert(I2F, 0);
      VectorMask<Float> isOpposite = face.compare(GE, 3f);
      FloatVector k = fromArray(FLOATS, f, LAST_AXIS + i).add(face.blend(face.sub(2f), isOpposite));
      k = k.blend(k.sub(3f), k.compare(GE, 3f));
      VectorMask<Float> isX = k.eq(0f);
      VectorMask<Float> isY = k.eq(1f);
      FloatVector x = fromArray(FLOATS, f, BOND + i);
      FloatVector y = fromArray(FLOATS, f, BOND + Y + i);
      FloatVector z = fromArray(FLOATS, f, BOND + Z + i);
      FloatVector sign =
          FloatVector.broadcast(FLOATS, 1f).blend(-1f, z.blend(x, isX).blend(y, isY).lt(-0.5f));
      k.intoArray(f, LAST_AXIS + i);
      sign.blend(sign.neg(), isOpposite).intoArray(f, SIGN + i);
      FloatVector.zero(FLOATS).intoArray(f, SWAPPED + i);
      x.blend(y, isX).blend(z, isY).intoArray(f, BOND + i);
      y.blend(z, isX).blend(x, isY).intoArray(f, BOND + Y + i);
    }
  }

  /** Orders each circle's prediction likewise, and replaces its axis by n[i], n[j] and m. */
  static void orderCircles(float[] f, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector k = fromArray(FLOATS, f, LAST_AXIS + i);
      VectorMask<Float> isX = k.eq(0f);
      VectorMask<Float> isY = k.eq(1f);
      FloatVector x = fromArray(FLOATS, f, BOND + i);
      FloatVector y = fromArray(FLOATS, f, BOND + Y + i);
      FloatVector z = fromArray(FLOATS, f, BOND + Z + i);
      FloatVector qi = x.blend(y, isX).blend(z, isY);
      FloatVector qj = y.blend(z, isX).blend(x, isY);
      FloatVector qk = z.blend(x, isX).blend(y, isY);
      x = fromArray(FLOATS, f, SECOND + i);
      y = fromArray(FLOATS, f, SECOND + Y + i);
      z = fromArray(FLOATS, f, SECOND + Z + i);
      FloatVector ni = x.blend(y, isX).blend(z, isY);
      FloatVector nj = y.blend(z, isX).blend(x, isY);
      FloatVector nk = z.blend(x, isX).blend(y, isY);
      FloatVector alongI = nk.mul(qj).sub(nj.mul(qk));
      FloatVector alongJ = nk.mul(qi).sub(ni.mul(qk));
      VectorMask<Float> swap = alongI.abs().sub(alongJ.abs()).lt(-0.5f);
      qi.blend(qj, swap).intoArray(f, BOND + i);
      ni.blend(nj, swap).intoArray(f, SECOND + i);
      nj.blend(ni, swap).intoArray(f, SECOND + Y + i);
      nk.blend(nk.neg(), alongI.blend(alongJ, swap).lt(-0.5f)).intoArray(f, SECOND + Z + i);
      FloatVector.broadcast(FLOATS, 1f).blend(-1f, qk.lt(-0.5f)).intoArray(f, SIGN + i);
      FloatVector.zero(FLOATS).blend(1f, swap).intoArray(f, SWAPPED + i);
    }
  }

  /** Predicts each second coordinate as that of the circle's point with the first. */
  static void followCircles(float[] f, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector first = fromArray(FLOATS, f, BOND + i);
      FloatVector nj = fromArray(FLOATS, f, SECOND + Y + i);
      FloatVector m = fromArray(FLOATS, f, SECOND + Z + i);
      FloatVector rest = fromArray(FLOATS, f, SQUARED_RADIUS + i).sub(first.mul(first));
      FloatVector g =
          fromArray(FLOATS, f, HEIGHT + i).sub(fromArray(FLOATS, f, SECOND + i).mul(first));
      FloatVector norm = nj.mul(nj).add(m.mul(m)).add(TINY);
      FloatVector root = rest.mul(norm).sub(g.mul(g)).abs().sqrt();
      g.mul(nj).add(root.mul(m)).div(norm).intoArray(f, BOND + Y + i);
    }
  }

  /** Predicts the size of each last coordinate from the radius. */
  static void closeSpheres(float[] f, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector first = fromArray(FLOATS, f, BOND + i);
      FloatVector second = fromArray(FLOATS, f, BOND + Y + i);
      FloatVector rest = fromArray(FLOATS, f, SQUARED_RADIUS + i).sub(first.mul(first));
      rest.sub(second.mul(second)).abs().sqrt().intoArray(f, BOND + Z + i);
    }
  }

  /** Gives each last coordinate its sign, and puts the bonds back in the order of the axes. */
  static void restoreOrder(float[] f, int n) {
    for (int i = 0; i < n; i += STEP) {
      FloatVector first = fromArray(FLOATS, f, BOND + i);
      FloatVector second = fromArray(FLOATS, f, BOND + Y + i);
      VectorMask<Float> swap = fromArray(FLOATS, f, SWAPPED + i).eq(1f);
      FloatVector di = first.blend(second, swap);
      FloatVector dj = second.blend(first, swap);
      FloatVector dk = fromArray(FLOATS, f, BOND + Z + i).mul(fromArray(FLOATS, f, SIGN + i));
      FloatVector k = fromArray(FLOATS, f, LAST_AXIS + i);
      VectorMask<Float> isX = k.eq(0f);
      VectorMask<Float> isY = k.eq(1f);
      di.blend(dk, isX).blend(dj, isY).intoArray(f, BOND + i);
      dj.blend(di, isX).blend(dk, isY).intoArray(f, BOND + Y + i);
      dk.blend(dj, isX).blend(di, isY).intoArray(f, BOND + Z + i);
    }
  }
}
