package org.tarn.standard.molecularfloat.map;

import org.tarn.data.UnitCell;

/** Converts between positions and fractions of a cell's edges, in place. */
final class Fractions {
  private Fractions() {}

  static void toPositions(double[] numbers, int count, UnitCell cell) {
    double[] edges = cell.vectors();
    double[] origin = cell.origin();
    for (int i = 0; i < count; i += 3) {
      double u = numbers[i];
      double v = numbers[i + 1];
      double w = numbers[i + 2];
      for (int axis = 0; axis < 3; axis++) {
        double sum = origin[axis] + u * edges[axis] + v * edges[3 + axis] + w * edges[6 + axis];
        numbers[i + axis] = Double.isNaN(sum) ? 0 : sum;
      }
    }
  }

  /** A flat cell gives fractions that are not finite, and so have no points. */
  static void ofPositions(double[] numbers, int count, UnitCell cell) {
    double[] inverse = inverse(cell.vectors());
    double[] origin = cell.origin();
    for (int i = 0; i < count; i += 3) {
      double x = numbers[i] - origin[0];
      double y = numbers[i + 1] - origin[1];
      double z = numbers[i + 2] - origin[2];
      for (int edge = 0; edge < 3; edge++) {
        int row = 3 * edge;
        numbers[i + edge] = x * inverse[row] + y * inverse[row + 1] + z * inverse[row + 2];
      }
    }
  }

  /** Returns, for each edge, the cross product of the other two over the volume. */
  private static double[] inverse(double[] edges) {
    double[] normals = new double[9];
    for (int i = 0; i < 9; i++) {
      int first = (i / 3 + 1) % 3 * 3;
      int second = (i / 3 + 2) % 3 * 3;
      normals[i] =
          edges[first + (i + 1) % 3] * edges[second + (i + 2) % 3]
              - edges[first + (i + 2) % 3] * edges[second + (i + 1) % 3];
    }
    double volume = edges[0] * normals[0] + edges[1] * normals[1] + edges[2] * normals[2];
    for (int i = 0; i < 9; i++) {
      normals[i] /= volume;
    }
    return normals;
  }
}
