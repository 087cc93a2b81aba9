package org.tarn.standard.molecularfloat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.UnitCell;

/** Seeded runs of rigid water, in angstrom, and ways to store them as programs do. */
final class Waters {
  static final double EDGE = 21.37;
  static final int FRAMES = 16;

  private Waters() {}

  /** Returns whole molecules that diffuse and tumble in a cubic cell. */
  static Tile tumbling(int molecules) {
    Random random = new Random(molecules);
    Tile tile = Tile.allocate(TileType.F64, FRAMES, 3 * molecules, 3);
    for (int molecule = 0; molecule < molecules; molecule++) {
      double[] centre = random.doubles(3, 0, EDGE).toArray();
      for (int frame = 0; frame < FRAMES; frame++) {
        double[] first = unit(random, new double[3]);
        double[] across = unit(random, first);
        for (int axis = 0, at = 9 * (frame * molecules + molecule); axis < 3; axis++, at++) {
          centre[axis] = wrap(centre[axis] + 0.6 * random.nextGaussian(), EDGE);
          double second = Math.cos(1.824) * first[axis] + Math.sin(1.824) * across[axis];
          tile.doubles()[at] = centre[axis];
          tile.doubles()[at + 3] = centre[axis] + 0.9572 * first[axis];
          tile.doubles()[at + 6] = centre[axis] + 0.9572 * second;
        }
      }
    }
    return inCell(tile, UnitCell.orthorhombic(EDGE, EDGE, EDGE, "angstrom"));
  }

  /** Returns a random direction at right angles to a unit vector, or to none. */
  private static double[] unit(Random random, double[] other) {
    double[] v = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
    double along = v[0] * other[0] + v[1] * other[1] + v[2] * other[2];
    double size = Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2] - along * along);
    for (int axis = 0; axis < 3; axis++) {
      v[axis] = (v[axis] - along * other[axis]) / size;
    }
    return v;
  }

  static double wrap(double value, double edge) {
    return value - edge * Math.floor(value / edge);
  }

  static Tile inCell(Tile tile, UnitCell cell) {
    return tile.withCells(Collections.nCopies(tile.frames(), Optional.ofNullable(cell)));
  }

  /** Returns normal noise without a cell, as velocities are. */
  static Tile noise(int frames, int atoms) {
    Random random = new Random(atoms);
    return fill(
        TileType.F64, Tile.allocate(TileType.F64, frames, atoms, 3), i -> random.nextGaussian());
  }

  /** Returns a tile of a type with a function of each of some doubles. */
  static Tile map(TileType type, Tile doubles, DoubleUnaryOperator function) {
    return fill(type, doubles, i -> function.applyAsDouble(doubles.doubles()[i]));
  }

  /** Returns a tile with another's shape and first cell. */
  static Tile fill(TileType type, Tile like, IntToDoubleFunction value) {
    Tile tile = Tile.allocate(type, like.frames(), like.atoms(), like.components());
    for (int i = 0; i < tile.length(); i++) {
      switch (type) {
        case F32 -> tile.floats()[i] = (float) value.applyAsDouble(i);
        case F64 -> tile.doubles()[i] = value.applyAsDouble(i);
        default -> tile.ints()[i] = (int) Math.rint(value.applyAsDouble(i));
      }
    }
    return inCell(tile, like.cell(0).orElse(null));
  }

  /** Returns a number as it is read back from {@code %g}. */
  static double printed(double value) {
    return new BigDecimal(value, new MathContext(6)).doubleValue();
  }
}
