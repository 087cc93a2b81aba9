package org.tarn.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;

/**
 * A small system of any kind that codecs specialise in: rigid or flexible molecules, a crystal or a
 * gas, on a coarse or fine grid, with or without a cell. Lengths are in nm.
 */
final class RandomSystem {
  private static final double[] RESOLUTIONS = {1e3, 1e3, 1e3, 100, 1e4, 1e5, 1e6, 1e7, 0x1p20, 10};
  private static final double[] SPEEDS = {0.06, 0.06, 0.01, 0.001, 0};

  final TileType type;
  final double resolution;

  private final SplittableRandom noise;
  private final int period;
  private final int copies;
  private final int components;
  private final double speed;
  private final double flexibility;
  private final boolean anchored;
  private final double edge;
  private final double tilt;
  private final boolean wraps;
  private final boolean hasCell;
  private final int floatOrigin;

  /** By atom of the molecule: the length, angle and torsion of its bond to the atom before. */
  private final double[][] shape;

  /** By copy: its place and two vectors that orient it, then the rates of change of all three. */
  private final double[][] poses;

  RandomSystem(TileType type, RandomGenerator choices) {
    this.type = type;
    resolution = RESOLUTIONS[choices.nextInt(RESOLUTIONS.length)];
    int kind = choices.nextInt(5);
    period = kind < 2 ? choices.nextInt(5, 32) : kind < 4 ? choices.nextInt(2, 7) : 1;
    copies = kind < 2 ? 1 : choices.nextInt(1, 1 + 48 / period);
    components = choices.nextInt(8) == 7 ? choices.nextInt(1, 6) : 3;
    speed = SPEEDS[choices.nextInt(SPEEDS.length)];
    flexibility = choices.nextInt(3) * 0.02;
    anchored = choices.nextInt(4) == 3;
    edge = Math.scalb(1.1, choices.nextInt(6));
    tilt = choices.nextInt(3) * 0.2;
    wraps = choices.nextInt(3) == 2;
    hasCell = choices.nextInt(3) == 2;
    floatOrigin = choices.nextInt(4);
    noise = new SplittableRandom(choices.nextInt());
    shape = new double[period][];
    Arrays.setAll(
        shape,
        atom ->
            new double[] {
              noise.nextDouble(0.015, 0.16), noise.nextDouble(0.1, 3), noise.nextDouble(7)
            });
    poses = new double[copies][];
    Arrays.setAll(poses, copy -> noise.doubles(18, 0, 1).toArray());
  }

  /** Returns the next frames. */
  Tile frames(int count) {
    int atoms = period * copies;
    Tile run = Tile.allocate(type, count, atoms, components);
    List<Optional<UnitCell>> cells = new ArrayList<>();
    for (int frame = 0; frame < count; frame++) {
      for (int copy = 0; copy < copies; copy++) {
        place(run, (frame * atoms + copy * period) * components, move(poses[copy]));
      }
      double side = edge * (1 + 0.001 * tilt * frame);
      double[] vectors = {side, 0, 0, tilt * side, side, 0, -tilt * side, tilt * side, side};
      cells.add(hasCell ? Optional.of(UnitCell.of(vectors, "nm")) : Optional.empty());
    }
    if (type == TileType.BYTES) {
      return Tile.wrap(type, 1, run.length(), 1, run.array());
    }
    return (type == TileType.GRID ? run.withGrid(new Grid(resolution)) : run).withCells(cells);
  }

  /** Slow systems keep their velocities, as they do in frames that are femtoseconds apart. */
  private double[] move(double[] pose) {
    double[] moved = anchored ? pose.clone() : pose;
    for (int i = 0; i < 9; i++) {
      pose[9 + i] =
          (speed < 0.01 ? pose[9 + i] : 0) + noise.nextDouble(-1, 1) * (speed + 0.02) * 12;
      moved[i] += speed * pose[9 + i] * (i < 3 ? 1 / edge : 4);
    }
    return moved;
  }

  private void place(Tile run, int first, double[] pose) {
    double[] point = {edge * pose[0], edge * pose[1], edge * pose[2]};
    double[] bond = unit(Arrays.copyOfRange(pose, 3, 6));
    double[] normal = unit(cross(bond, Arrays.copyOfRange(pose, 6, 9)));
    for (int atom = 0; atom < period; atom++) {
      for (int c = 0; c < components; c++) {
        double x = point[c % 3];
        set(run, first + atom * components + c, wraps ? x - edge * Math.floor(x / edge) : x);
      }
      double length = shape[atom][0] * (1 + flexibility * noise.nextDouble(-1, 1));
      double angle = shape[atom][1] + 3 * flexibility * noise.nextDouble(-1, 1);
      double torsion = shape[atom][2] + 8 * flexibility * noise.nextDouble(-1, 1);
      double[] side = sum(Math.cos(torsion), cross(normal, bond), Math.sin(torsion), normal);
      normal = cross(bond, side);
      bond = unit(sum(Math.cos(angle), bond, Math.sin(angle), side));
      point = sum(1, point, length, bond);
    }
  }

  /** Floats are either a simulation's own, or were once integers, as in a converted file. */
  private void set(Tile run, int index, double length) {
    long point = Math.round(length * resolution);
    double value =
        switch (floatOrigin) {
          case 1 -> (double) point / resolution;
          case 2 -> (float) point * (float) (1 / resolution) * 10f;
          case 3 -> (float) length;
          default -> length;
        };
    switch (type) {
      case F32, F64 -> Tiles.setLength(run, index, value);
      case I32, I64, GRID, BYTES -> Tiles.setBits(run, index, point);
    }
  }

  private static double[] sum(double p, double[] a, double q, double[] b) {
    return new double[] {p * a[0] + q * b[0], p * a[1] + q * b[1], p * a[2] + q * b[2]};
  }

  private static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  private static double[] unit(double[] a) {
    return sum(1 / Math.sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2]), a, 0, a);
  }
}
