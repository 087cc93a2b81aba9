package org.tarn.formats.internal.dcd;

import java.util.Optional;
import org.tarn.formats.CellConvention;
import org.tarn.formats.internal.CellGeometry;

/**
 * The six numbers of a cell record. As lengths and angles they are a, gamma, b, beta, alpha, c; as
 * a matrix xx, xy, yy, xz, yz, zz.
 */
final class DcdCell {
  static final String PROPERTY = "cell";

  /** The cosine of a right angle that was computed in single precision is below this. */
  private static final double RIGHT_ANGLE_COSINE = 1e-7;

  /** No simulation uses a cell with a sharper angle, in degrees. */
  private static final double SHARPEST_ANGLE = 15;

  private DcdCell() {}

  /** CHARMM's own versions write a matrix. Other programs call themselves version 24. */
  static CellConvention guess(double[] n, int version) {
    if (allAngles(n, 90, 90)) {
      return CellConvention.DEGREES;
    }
    boolean matrix = isPositiveDefinite(n);
    if (version > DcdHeader.COMMON_VERSION && matrix) {
      return CellConvention.MATRIX;
    }
    if (allAngles(n, -1, 1)) {
      return CellConvention.COSINES;
    }
    boolean degrees =
        allAngles(n, SHARPEST_ANGLE, 180 - SHARPEST_ANGLE)
            && vectors(n, CellConvention.DEGREES).isPresent();
    return matrix && !degrees ? CellConvention.MATRIX : CellConvention.DEGREES;
  }

  /** Returns whether the numbers can only mean right angles. */
  static boolean isUnambiguous(double[] n) {
    return allAngles(n, 90, 90) || allAngles(n, -RIGHT_ANGLE_COSINE, RIGHT_ANGLE_COSINE);
  }

  /** Returns whether all lengths are zero, which programs write where there is no cell. */
  static boolean isEmpty(double[] n) {
    return n[0] == 0 && n[2] == 0 && n[5] == 0;
  }

  /** Returns the edge vectors, or nothing if the numbers are no cell in this convention. */
  static Optional<double[]> vectors(double[] n, CellConvention convention) {
    return switch (convention) {
      case MATRIX ->
          Double.isFinite(n[0] + n[1] + n[2] + n[3] + n[4] + n[5])
              ? Optional.of(new double[] {n[0], n[1], n[3], n[1], n[2], n[4], n[3], n[4], n[5]})
              : Optional.empty();
      case DEGREES -> CellGeometry.fromDegrees(n[0], n[2], n[5], n[4], n[3], n[1]);
      case COSINES, AUTO ->
          CellGeometry.fromCosines(n[0], n[2], n[5], snap(n[4]), snap(n[3]), snap(n[1]));
    };
  }

  /** Returns the numbers for edge vectors, which for a matrix must be symmetric. */
  static double[] numbers(double[] v, CellConvention convention) {
    if (convention == CellConvention.MATRIX) {
      return new double[] {v[0], v[3], v[4], v[6], v[7], v[8]};
    }
    double[] shape =
        convention == CellConvention.DEGREES
            ? CellGeometry.toDegrees(v)
            : CellGeometry.toCosines(v);
    return new double[] {shape[0], shape[5], shape[1], shape[4], shape[3], shape[2]};
  }

  static boolean isSymmetric(double[] v) {
    return v[1] == v[3] && v[2] == v[6] && v[5] == v[7];
  }

  private static double snap(double cosine) {
    return Math.abs(cosine) < RIGHT_ANGLE_COSINE ? 0 : cosine;
  }

  private static boolean allAngles(double[] n, double least, double most) {
    return Math.min(n[1], Math.min(n[3], n[4])) >= least
        && Math.max(n[1], Math.max(n[3], n[4])) <= most;
  }

  private static boolean isPositiveDefinite(double[] n) {
    double minor = n[0] * n[2] - n[1] * n[1];
    double determinant =
        minor * n[5] + 2 * n[1] * n[3] * n[4] - n[0] * n[4] * n[4] - n[2] * n[3] * n[3];
    return n[0] > 0 && minor > 0 && determinant > 0;
  }
}
