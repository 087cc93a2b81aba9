package org.tarn.coding.box;

import java.util.Arrays;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** The least and greatest finite value of each component, in each frame or in a whole run. */
final class Extents {
  final double[] least;
  final double[] greatest;

  Extents(Tile run, boolean perFrame) {
    int components = run.components();
    least = new double[perFrame ? run.frames() * components : components];
    greatest = new double[least.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    int row = run.atoms() * components;
    for (int frame = 0; frame < run.frames(); frame++) {
      for (int c = 0; c < components; c++) {
        include(run, frame * row + c, (frame + 1) * row, perFrame ? frame * components + c : c);
      }
    }
    for (int axis = 0; axis < least.length; axis++) {
      if (least[axis] > greatest[axis]) {
        least[axis] = 0;
        greatest[axis] = 0;
      }
    }
  }

  private void include(Tile run, int from, int to, int axis) {
    double low = least[axis];
    double high = greatest[axis];
    int stride = run.components();
    for (int i = from; i < to; i += stride) {
      double value = valueAt(run, i);
      if (value < low && Double.isFinite(value)) {
        low = value;
      }
      if (value > high && Double.isFinite(value)) {
        high = value;
      }
    }
    least[axis] = low;
    greatest[axis] = high;
  }

  static double valueAt(Tile tile, int index) {
    return tile.type() == TileType.F32 ? tile.floats()[index] : tile.doubles()[index];
  }
}
