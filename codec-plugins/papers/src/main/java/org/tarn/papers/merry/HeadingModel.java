package org.tarn.papers.merry;

/** Each point's heading and surface normal, which say what is ahead of it and to its sides. */
final class HeadingModel {
  static final int CONSTANT = 0;
  static final int LINEAR = 1;
  static final int LEFT = 2;
  static final int RIGHT = 3;

  /** The symbol that follows a point's last child. */
  static final int END = 4;

  static final int SYMBOL_BITS = 3;

  private final int[] headings;
  private final int[] lefts;
  private final double[] normals;

  private final double[] heading = new double[3];
  private final double[] before = new double[3];
  private final double[] normal = new double[3];
  private final double[] product = new double[3];

  HeadingModel(int atoms) {
    headings = new int[3 * atoms];
    lefts = new int[3 * atoms];
    normals = new double[3 * atoms];
    // The root is point 0. It has no heading, and its normal is the z axis.
    normals[2] = 1;
  }

  /** Takes in a point other than the root. */
  void join(int[] points, int point, int parent) {
    for (int axis = 0; axis < 3; axis++) {
      headings[3 * point + axis] = points[3 * point + axis] - points[3 * parent + axis];
      heading[axis] = headings[3 * point + axis];
      before[axis] = headings[3 * parent + axis];
      normal[axis] = normals[3 * parent + axis];
    }
    turnNormal();
    System.arraycopy(normal, 0, normals, 3 * point, 3);
    cross(normal, heading);
    double size = dot(product, product);
    double scale = size > 0 ? Math.sqrt(dot(heading, heading) / size) : 0;
    for (int axis = 0; axis < 3; axis++) {
      lefts[3 * point + axis] = (int) (long) Math.floor(product[axis] * scale + 0.5);
    }
  }

  /** Takes the plane of the last two steps, unless they are within 30 degrees of one line. */
  private void turnNormal() {
    cross(before, heading);
    if (4 * dot(product, product) > dot(before, before) * dot(heading, heading)) {
      int sign = dot(product, normal) < 0 ? -1 : 1;
      for (int axis = 0; axis < 3; axis++) {
        normal[axis] = sign * product[axis];
      }
    }
  }

  /** Puts where a predictor expects a point's child into an array of three, modulo 2^32. */
  void predict(int[] points, int parent, int predictor, int[] expected) {
    for (int axis = 0; axis < 3; axis++) {
      int i = 3 * parent + axis;
      expected[axis] =
          points[i]
              + switch (predictor) {
                case LINEAR -> headings[i];
                case LEFT -> lefts[i];
                case RIGHT -> -lefts[i];
                default -> 0;
              };
    }
  }

  private void cross(double[] a, double[] b) {
    product[0] = a[1] * b[2] - a[2] * b[1];
    product[1] = a[2] * b[0] - a[0] * b[2];
    product[2] = a[0] * b[1] - a[1] * b[0];
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
