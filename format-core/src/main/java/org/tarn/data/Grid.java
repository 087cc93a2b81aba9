package org.tarn.data;

/**
 * An evenly spaced set of floating-point values, each named by an integer, its point.
 *
 * @param resolution points per unit: 1000 for a spacing of 0.001. In an {@code F32} channel it must
 *     be a {@code float} value.
 */
public record Grid(double resolution) {
  /** Checks that the resolution is between 2^-100 and 2^100. */
  public Grid {
    if (!(resolution >= 0x1p-100 && resolution <= 0x1p100)) {
      throw new IllegalArgumentException("a grid cannot have " + resolution + " points per unit");
    }
  }

  /** Writes the values of an {@code F32} channel's points, computed as XTC readers do. */
  public void toFloats(int[] points, int from, float[] values, int to, int count) {
    float spacing = 1f / (float) resolution;
    for (int i = 0; i < count; i++) {
      values[to + i] = (float) points[from + i] * spacing;
    }
  }

  /** Writes the values of an {@code F64} channel's points, which equal those of decimal text. */
  public void toDoubles(int[] points, int from, double[] values, int to, int count) {
    for (int i = 0; i < count; i++) {
      values[to + i] = points[from + i] / resolution;
    }
  }
}
