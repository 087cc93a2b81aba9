package org.tarn.standard.molecular.kernels;

import static org.tarn.standard.molecular.kernels.Columns.determinant;
import static org.tarn.standard.molecular.kernels.Columns.dot;

/** A vector for each lane. Methods work on the first {@code n} lanes, and change only this. */
public final class Vectors {
  /** Up to this many lanes, one plain loop is faster than a call or a loop for each array. */
  public static final int FEW_LANES = 8;

  public final float[] x;
  public final float[] y;
  public final float[] z;

  public Vectors(int lanes) {
    x = column(lanes);
    y = column(lanes);
    z = column(lanes);
  }

  /**
   * Returns an array whose size with its 16-byte header is a multiple of 32 bytes. Arrays that are
   * allocated in a row then have the same alignment, which vector loops need.
   */
  static float[] column(int lanes) {
    return new float[(lanes + 3) / 8 * 8 + 4];
  }

  public void set(int lane, float newX, float newY, float newZ) {
    x[lane] = newX;
    y[lane] = newY;
    z[lane] = newZ;
  }

  void get(int lane, float[] out) {
    out[0] = x[lane];
    out[1] = y[lane];
    out[2] = z[lane];
  }

  void fill(int at, int n, float newX, float newY, float newZ) {
    for (int lane = at; lane < at + n; lane++) {
      x[lane] = newX;
      y[lane] = newY;
      z[lane] = newZ;
    }
  }

  public void copy(int at, Vectors source, int from, int n) {
    if (n <= FEW_LANES) {
      for (int i = 0; i < n; i++) {
        set(at + i, source.x[from + i], source.y[from + i], source.z[from + i]);
      }
      return;
    }
    System.arraycopy(source.x, from, x, at, n);
    System.arraycopy(source.y, from, y, at, n);
    System.arraycopy(source.z, from, z, at, n);
  }

  void normalise(int n) {
    Columns.normalise(x, y, z, n);
  }

  public void setCross(Vectors a, Vectors b, int n) {
    determinant(x, a.y, b.z, a.z, b.y, n);
    determinant(y, a.z, b.x, a.x, b.z, n);
    determinant(z, a.x, b.y, a.y, b.x, n);
  }

  /** Sets the sum of three vectors, weighted by the components of a fourth. */
  void setSum(Vectors weights, Vectors a, Vectors b, Vectors c, int n) {
    dot(x, weights, a.x, b.x, c.x, n);
    dot(y, weights, a.y, b.y, c.y, n);
    dot(z, weights, a.z, b.z, c.z, n);
  }

  void setScaled(float[] weights, Vectors a, int n) {
    Columns.multiply(x, weights, a.x, n);
    Columns.multiply(y, weights, a.y, n);
    Columns.multiply(z, weights, a.z, n);
  }

  void addScaled(float[] weights, Vectors a, int n) {
    Columns.addProduct(x, weights, a.x, n);
    Columns.addProduct(y, weights, a.y, n);
    Columns.addProduct(z, weights, a.z, n);
  }

  void subtractScaled(float[] weights, Vectors a, int n) {
    Columns.subtractProduct(x, weights, a.x, n);
    Columns.subtractProduct(y, weights, a.y, n);
    Columns.subtractProduct(z, weights, a.z, n);
  }

  /** Sets the unit vector of the axis along which another is longest. */
  void setLongestAxis(Vectors a, int n) {
    Columns.compare(x, a.x, a.y, n);
    Columns.compare(y, a.x, a.z, n);
    Columns.compare(z, a.y, a.z, n);
    Columns.pickLargest(x, y, z, n);
  }

  /**
   * Sets another's components, rotated so that the one that the unit vector {@code axis} marks
   * becomes z.
   */
  public void setCycled(Vectors a, Vectors axis, int n) {
    dot(x, axis, a.y, a.z, a.x, n);
    dot(y, axis, a.z, a.x, a.y, n);
    dot(z, axis, a.x, a.y, a.z, n);
  }

  /** Undoes {@link #setCycled}. */
  public void setUncycled(Vectors a, Vectors axis, int n) {
    dot(x, axis, a.z, a.y, a.x, n);
    dot(y, axis, a.x, a.z, a.y, n);
    dot(z, axis, a.y, a.x, a.z, n);
  }
}
