package org.tarn.formats.internal;

import java.util.Arrays;
import java.util.Optional;

/**
 * The turn that brings a cell's a along x and its b into the xy plane. It is never a mirror image,
 * which would change the hand of molecules: a left-handed cell gets -c for c, the same lattice.
 */
final class Rotation {
  /** Programs leave rounding noise of this size, relative to the cell, where zeros belong. */
  private static final double NOISE = 1e-6;

  /** An edge adds no direction if no more than this part of it leaves the earlier edges' span. */
  private static final double DEPENDENT = 1e-9;

  /** The new x, y and z axes, as rows. */
  private final double[] axes = new double[9];

  private final boolean[] fromEdge = new boolean[3];

  private Rotation(double[] cell) {
    int known = 0;
    for (int axis = 0; axis < 3; axis++) {
      fromEdge[axis] = setAxis(axis, Arrays.copyOfRange(cell, 3 * axis, 3 * axis + 3));
      known += fromEdge[axis] ? 1 : 0;
    }
    int last = !fromEdge[2] ? 2 : !fromEdge[1] ? 1 : !fromEdge[0] ? 0 : 2;
    if (known == 1) {
      int only = fromEdge[0] ? 0 : fromEdge[1] ? 1 : 2;
      setAxis((only + 1) % 3, leastAlignedWith(only));
      last = (only + 2) % 3;
    }
    setToCrossProduct(last);
  }

  /** Returns the turn for a cell's nine numbers, or nothing if it needs none. */
  static Optional<Rotation> of(double[] cell) {
    double longest = Arrays.stream(CellGeometry.toCosines(cell), 0, 3).max().orElseThrow();
    if (!Double.isFinite(longest)) {
      return Optional.empty();
    }
    for (int edge = 0; edge < 3; edge++) {
      for (int axis = 0; axis < 3; axis++) {
        double value = cell[3 * edge + axis];
        // Lengths and angles put a missing edge at right angles to the others.
        boolean isFree = axis < edge && cell[4 * axis] != 0;
        if (axis == edge ? value < 0 : !isFree && Math.abs(value) > NOISE * longest) {
          return Optional.of(new Rotation(cell));
        }
      }
    }
    return Optional.empty();
  }

  /** Returns whether c must be reversed. */
  boolean isLeftHanded(double[] cell) {
    return fromEdge[2] && dot(2, cell, 6) < 0;
  }

  /** Returns the turned cell, with exact zeros where they belong. */
  double[] cell(double[] cell) {
    double[] turned = cell.clone();
    if (isLeftHanded(cell)) {
      Arrays.setAll(turned, i -> i < 6 ? cell[i] : -cell[i]);
    }
    turn(turned);
    double size = Arrays.stream(turned).map(Math::abs).max().orElseThrow();
    for (int i = 0; i < 9; i++) {
      turned[i] = i % 3 > i / 3 || Math.abs(turned[i]) < 1e-14 * size ? 0 : turned[i];
    }
    return turned;
  }

  /** Turns x, y, z triples in place. */
  void turn(double[] vectors) {
    for (int at = 0; at < vectors.length; at += 3) {
      double x = dot(0, vectors, at);
      double y = dot(1, vectors, at);
      vectors[at + 2] = dot(2, vectors, at);
      vectors[at] = x;
      vectors[at + 1] = y;
    }
  }

  /** Turns a 3 x 3 tensor in place: its rows, then its columns. */
  void turnTensor(double[] tensor) {
    for (int side = 0; side < 2; side++) {
      turn(tensor);
      double[] rows = tensor.clone();
      Arrays.setAll(tensor, i -> rows[3 * (i % 3) + i / 3]);
    }
  }

  private boolean setAxis(int axis, double[] direction) {
    double whole = length(direction);
    for (int other = 0; other < 3; other++) {
      double along = dot(other, direction, 0);
      for (int i = 0; i < 3; i++) {
        direction[i] -= along * axes[3 * other + i];
      }
    }
    double rest = length(direction);
    boolean isNew = rest > DEPENDENT * whole;
    for (int i = 0; isNew && i < 3; i++) {
      axes[3 * axis + i] = direction[i] / rest;
    }
    return isNew;
  }

  private double[] leastAlignedWith(int axis) {
    int least = 0;
    for (int i = 1; i < 3; i++) {
      least = Math.abs(axes[3 * axis + i]) < Math.abs(axes[3 * axis + least]) ? i : least;
    }
    double[] unit = new double[3];
    unit[least] = 1;
    return unit;
  }

  private void setToCrossProduct(int axis) {
    int first = 3 * ((axis + 1) % 3);
    int second = 3 * ((axis + 2) % 3);
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      axes[3 * axis + i] = axes[first + j] * axes[second + k] - axes[first + k] * axes[second + j];
    }
  }

  private double dot(int axis, double[] vectors, int at) {
    return axes[3 * axis] * vectors[at]
        + axes[3 * axis + 1] * vectors[at + 1]
        + axes[3 * axis + 2] * vectors[at + 2];
  }

  private static double length(double[] vector) {
    return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
  }
}
