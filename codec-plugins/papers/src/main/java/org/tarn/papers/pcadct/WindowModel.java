package org.tarn.papers.pcadct;

/**
 * The quantised description of one window, and the positions that it stands for. A series is an
 * axis of an atom, numbered {@code 3 * atom + axis}.
 */
final class WindowModel {
  static final int AXES = 3;
  static final int MAX_FRAMES = 512;

  /** The first component of every quaternion. */
  static final int TURN_SCALE = 7;

  final int frames;
  final int series;
  double step;

  /** Each atom's mean position, in units of {@link #meanStep}. */
  final long[] means;

  /** The other three components of the quaternion that turns an atom's axes into x, y and z. */
  final int[] turns;

  /** The highest frequency that each series keeps. */
  final int[] budgets;

  /** The coefficient of frequency k, in steps, at {@code series * frames + k}. */
  final int[] levels;

  WindowModel(int frames, int atoms) {
    this.frames = frames;
    series = AXES * atoms;
    means = new long[series];
    turns = new int[series];
    budgets = new int[series];
    levels = new int[series * frames];
  }

  /** The mean is the coefficient of frequency 0, so it gets the same weight as the others. */
  double meanStep() {
    return step / Math.sqrt(frames);
  }

  /** Returns the rotation by rows, whose columns are the axes of the atom with this series. */
  static void rotation(int[] turns, int first, double[] matrix) {
    int w = TURN_SCALE;
    int x = turns[first];
    int y = turns[first + 1];
    int z = turns[first + 2];
    double norm = w * w + x * x + y * y + z * z;
    matrix[0] = (w * w + x * x - y * y - z * z) / norm;
    matrix[1] = 2 * (x * y - w * z) / norm;
    matrix[2] = 2 * (x * z + w * y) / norm;
    matrix[3] = 2 * (x * y + w * z) / norm;
    matrix[4] = (w * w - x * x + y * y - z * z) / norm;
    matrix[5] = 2 * (y * z - w * x) / norm;
    matrix[6] = 2 * (x * z - w * y) / norm;
    matrix[7] = 2 * (y * z + w * x) / norm;
    matrix[8] = (w * w - x * x - y * y + z * z) / norm;
  }

  /** Computes the positions, in the order of a tile, before any correction. */
  void reconstruct(CosineModel cosines, double[] positions) {
    double[][] paths = new double[AXES][frames];
    double[] p = paths[0];
    double[] q = paths[1];
    double[] r = paths[2];
    double[] m = new double[AXES * AXES];
    double meanStep = meanStep();
    for (int first = 0; first < series; first += AXES) {
      for (int axis = 0; axis < AXES; axis++) {
        cosines.inverse(levels, (first + axis) * frames, budgets[first + axis], step, paths[axis]);
      }
      rotation(turns, first, m);
      double x = (double) means[first] * meanStep;
      double y = (double) means[first + 1] * meanStep;
      double z = (double) means[first + 2] * meanStep;
      for (int t = 0, at = first; t < frames; t++, at += series) {
        positions[at] = x + (m[0] * p[t] + m[1] * q[t] + m[2] * r[t]);
        positions[at + 1] = y + (m[3] * p[t] + m[4] * q[t] + m[5] * r[t]);
        positions[at + 2] = z + (m[6] * p[t] + m[7] * q[t] + m[8] * r[t]);
      }
    }
  }
}
