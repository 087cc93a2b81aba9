package org.tarn.standard.molecular.kernels;

/**
 * Arithmetic on the first {@code n} lanes of arrays. Each loop is kept small enough for the
 * compiler of Java 17 to turn it into vector instructions, which it does not do for branches or
 * conversions. So whole numbers stay floats, and a choice is a product with 0 or 1.
 */
public final class Columns {
  /** Adding this to a float below 2^22 rounds it, and leaves the integer in the low bits. */
  public static final float ROUNDER = 0x1.8p23f;

  public static final int ROUNDER_BITS = 0x4B40_0000;

  static final float TINY = 0x1p-20f;

  private static final float HUGE = 0x1p100f;

  private Columns() {}

  /** Returns 1 for a value of at least -0.5, else -1. Adding 0.25 avoids dividing 0 by 0. */
  private static float sign(float value) {
    float whole = value + ROUNDER - ROUNDER + 0.25f;
    return whole / Math.abs(whole);
  }

  static float root(float value) {
    return (float) Math.sqrt(Math.abs(value));
  }

  /** Sets {@code out = a * x + b * y + c * z}. */
  public static void dot(float[] out, Vectors weights, float[] x, float[] y, float[] z, int n) {
    float[] a = weights.x;
    float[] b = weights.y;
    float[] c = weights.z;
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * x[i] + b[i] * y[i] + c[i] * z[i];
    }
  }

  /** Sets {@code out = a * b - c * d}. */
  static void determinant(float[] out, float[] a, float[] b, float[] c, float[] d, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i] - c[i] * d[i];
    }
  }

  static void addProduct(float[] sum, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += a[i] * b[i];
    }
  }

  static void subtractProduct(float[] rest, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      rest[i] -= a[i] * b[i];
    }
  }

  public static void multiply(float[] out, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  static void normalise(float[] xs, float[] ys, float[] zs, int n) {
    for (int i = 0; i < n; i++) {
      float x = xs[i];
      float y = ys[i];
      float z = zs[i];
      float inverse = 1f / (float) Math.sqrt(x * x + y * y + z * z + TINY);
      xs[i] = x * inverse;
      ys[i] = y * inverse;
      zs[i] = z * inverse;
    }
  }

  /** Sets 1 where {@code a} is about as large as {@code b} or larger, else 0. */
  static void compare(float[] out, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 0.5f + 0.5f * sign(Math.abs(a[i]) - Math.abs(b[i]));
    }
  }

  /** Turns the comparisons of x with y, x with z and y with z into a 1 for the largest axis. */
  static void pickLargest(float[] xy, float[] xz, float[] yz, int n) {
    for (int i = 0; i < n; i++) {
      float x = xy[i] * xz[i];
      float y = (1f - x) * yz[i];
      xy[i] = x;
      xz[i] = y;
      yz[i] = 1f - x - y;
    }
  }

  /** Swaps the lanes where {@code keep} is 0. */
  public static void swap(float[] as, float[] bs, float[] keep, int n) {
    for (int i = 0; i < n; i++) {
      float a = as[i];
      float b = bs[i];
      float kept = keep[i];
      as[i] = a * kept + b * (1f - kept);
      bs[i] = b * kept + a * (1f - kept);
    }
  }

  public static void multiplyBySign(float[] out, float[] values, float[] signs, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = values[i] * sign(signs[i]);
    }
  }

  /** Sets the root of {@code square - a * a}. */
  static void rootOfRest(float[] out, float[] square, float[] a, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = root(square[i] - a[i] * a[i]);
    }
  }

  /** Sets where the line {@code a * x + b * y = c} meets the circle of a squared radius. */
  static void intersect(float[] x, float[] a, float[] b, float[] c, float[] square, int n) {
    for (int i = 0; i < n; i++) {
      x[i] = root(square[i] * (a[i] * a[i] + b[i] * b[i] + TINY) - c[i] * c[i]);
    }
    for (int i = 0; i < n; i++) {
      x[i] = (c[i] * a[i] + x[i] * b[i]) / (a[i] * a[i] + b[i] * b[i] + TINY);
    }
  }

  /** Turns residuals into values. */
  public static void addPredictions(float[] residuals, float[] predictions, int n) {
    for (int i = 0; i < n; i++) {
      residuals[i] = value(predictions[i], residuals[i]);
    }
  }

  /** Adds a residual to a prediction. Like {@link Rounding}, it mirrors where it rounds up. */
  static float value(float prediction, float residual) {
    float nearest = prediction + ROUNDER;
    float below = prediction - 0.5f + ROUNDER;
    return (nearest - ROUNDER) + residual * (1f - 2f * (nearest - below));
  }

  /**
   * Turns predictions into residuals. Beyond 2^22 the sums in {@link #addPredictions} round, and
   * its mirror is no longer 1 or -1. So each residual is put through that same arithmetic, and one
   * that does not give its value back is made too large for an int.
   */
  public static void subtractFrom(float[] predictions, float[] values, int n) {
    for (int i = 0; i < n; i++) {
      float nearest = predictions[i] + ROUNDER;
      float mirror = 1f - 2f * (nearest - (predictions[i] - 0.5f + ROUNDER));
      float whole = nearest - ROUNDER;
      float residual = (values[i] - whole) * mirror;
      predictions[i] = residual + (whole + residual * mirror - values[i]) * HUGE;
    }
  }
}
