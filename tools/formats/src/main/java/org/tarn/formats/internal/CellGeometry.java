package org.tarn.formats.internal;

import java.util.Optional;

/**
 * Converts between a cell's nine vector components and its shape: a, b, c, alpha, beta, gamma.
 * Right angles give exact zeros and the other way round. Results are the same on every platform.
 */
public final class CellGeometry {
  private CellGeometry() {}

  /** Returns the vectors, a along x and b in the xy plane; nothing if no cell has these angles. */
  public static Optional<double[]> fromDegrees(
      double a, double b, double c, double alpha, double beta, double gamma) {
    return fromCosines(a, b, c, cosine(alpha), cosine(beta), cosine(gamma));
  }

  /** Returns the vectors of a shape: a, b, c and alpha, beta, gamma in degrees. */
  public static Optional<double[]> fromDegrees(double[] shape) {
    return fromDegrees(shape[0], shape[1], shape[2], shape[3], shape[4], shape[5]);
  }

  /** Returns the vectors as {@link #fromDegrees} does, from the cosines of the angles. */
  public static Optional<double[]> fromCosines(
      double a, double b, double c, double cosAlpha, double cosBeta, double cosGamma) {
    double sinGamma = Math.sqrt(1 - cosGamma * cosGamma);
    double y = (cosAlpha - cosBeta * cosGamma) / sinGamma;
    double z = Math.sqrt(1 - cosBeta * cosBeta - y * y);
    if (!(a >= 0 && b >= 0 && c >= 0 && Double.isFinite(a + b + c + z))) {
      return Optional.empty();
    }
    // Adding zero turns -0 into 0.
    return Optional.of(
        new double[] {
          a, 0, 0, b * cosGamma + 0.0, b * sinGamma, 0, c * cosBeta + 0.0, c * y + 0.0, c * z
        });
  }

  /** Returns a, b, c and alpha, beta, gamma in degrees. */
  public static double[] toDegrees(double[] vectors) {
    double[] shape = toCosines(vectors);
    for (int i = 3; i < 6; i++) {
      shape[i] = shape[i] == 0 ? 90 : Math.toDegrees(StrictMath.acos(shape[i]));
    }
    return shape;
  }

  /** Returns a, b, c and the cosines of alpha, beta, gamma. An edge of no length is at 90°. */
  public static double[] toCosines(double[] vectors) {
    double[] shape = new double[6];
    for (int edge = 0; edge < 3; edge++) {
      shape[edge] = Math.sqrt(dot(vectors, edge, edge));
    }
    for (int angle = 0; angle < 3; angle++) {
      int first = (angle + 1) % 3;
      int second = (angle + 2) % 3;
      double dot = dot(vectors, first, second);
      shape[3 + angle] =
          dot == 0 ? 0 : Math.max(-1, Math.min(1, dot / (shape[first] * shape[second])));
    }
    return shape;
  }

  /** Returns whether a lies along x and b in the xy plane, but for rounding noise. */
  public static boolean hasStandardOrientation(double[] vectors) {
    return Rotation.of(vectors).isEmpty();
  }

  /** Returns whether the vectors stand for no cell: all zero, or a cube with an edge of 1. */
  public static boolean isPlaceholder(double[] vectors) {
    double edge = vectors[0];
    for (int i = 0; i < 9; i++) {
      if (vectors[i] != (i % 4 == 0 ? edge : 0)) {
        return false;
      }
    }
    return edge == 0 || edge == 1;
  }

  private static double cosine(double degrees) {
    return degrees == 90 ? 0 : StrictMath.cos(Math.toRadians(degrees));
  }

  private static double dot(double[] vectors, int first, int second) {
    return vectors[3 * first] * vectors[3 * second]
        + vectors[3 * first + 1] * vectors[3 * second + 1]
        + vectors[3 * first + 2] * vectors[3 * second + 2];
  }
}
