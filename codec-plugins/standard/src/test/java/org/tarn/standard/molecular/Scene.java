package org.tarn.standard.molecular;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;

/** A synthetic system in a triclinic cell. Lengths are in steps of a grid of 0.001 nm. */
final class Scene {
  static final double[][] WATER = {{0, 0, 0}, {75.7, 58.6, 0}, {-75.7, 58.6, 0}};
  static final double[][] FOUR_SITES = {WATER[0], WATER[1], WATER[2], {0, 15, 0}};
  static final double[][] FIVE_SITES = {
    WATER[0], WATER[1], WATER[2], {0, -40.4, 57.2}, {0, -40.4, -57.2}
  };
  static final double[][] ION = {{0, 0, 0}};

  private static final double[][] EDGES = {{6000, 0, 0}, {1500, 6000, 0}, {-900, 2000, 6000}};
  private static final UnitCell CELL =
      UnitCell.of(
          Arrays.stream(EDGES).flatMapToDouble(Arrays::stream).map(v -> v / 1000).toArray(), "nm");

  private final Random random = new Random(1);
  private final List<IntFunction<double[][]>> parts = new ArrayList<>();
  private boolean wrapped;

  /** Adds rigid molecules that diffuse, and face any way in each frame. */
  Scene tumbling(int copies, double[][] sites, double vibration) {
    return tumbling(
        copies,
        () -> Arrays.stream(sites).map(s -> add(s, vibration, noise())).toArray(double[][]::new));
  }

  /** Adds chains with stiff bonds and angles, and torsions that now and then change their well. */
  Scene chains(int copies, int atoms) {
    int[] wells = random.ints(atoms, 0, 3).toArray();
    double[] lengths = random.doubles(atoms, 100, 160).toArray();
    return tumbling(copies, () -> chain(lengths, wells));
  }

  /** Adds the atoms of a cubic lattice, which shake about their sites. */
  Scene crystal(int side, double deviation) {
    for (int atom = 0; atom < side * side * side; atom++) {
      int[] node = {atom % side, atom / side % side, atom / side / side};
      double[] site = Arrays.stream(node).mapToDouble(n -> 250.0 * n).toArray();
      parts.add(frame -> new double[][] {add(site, deviation, noise())});
    }
    return this;
  }

  /** Adds atoms that swing slowly, as they do femtoseconds apart. */
  Scene swinging(int atoms) {
    for (int atom = 0; atom < atoms; atom++) {
      double[] site = anywhere();
      double[] swing = noise();
      double phase = 7 * random.nextDouble();
      parts.add(frame -> new double[][] {add(site, 200 * Math.sin(phase + frame / 20.0), swing)});
    }
    return this;
  }

  /** Puts each atom into the cell on its own, which breaks molecules. */
  Scene wrapped() {
    wrapped = true;
    return this;
  }

  /** Returns the next frames. */
  Tile frames(int count) {
    List<double[]> places = new ArrayList<>();
    for (int frame = 0; frame < count; frame++) {
      for (IntFunction<double[][]> part : parts) {
        Collections.addAll(places, part.apply(frame));
      }
    }
    int[] points =
        places.stream()
            .flatMapToDouble(place -> Arrays.stream(wrapped ? wrap(place) : place))
            .mapToInt(v -> (int) Math.rint(v))
            .toArray();
    return Tile.wrap(TileType.GRID, count, places.size() / count, 3, points)
        .withGrid(new Grid(1000))
        .withCells(Collections.nCopies(count, Optional.of(CELL)));
  }

  private Scene tumbling(int copies, Supplier<double[][]> shape) {
    for (int copy = 0; copy < copies; copy++) {
      double[][] centre = {anywhere()};
      parts.add(
          frame -> {
            centre[0] = wrap(add(centre[0], 60, noise()));
            double[] x = unit(noise());
            double[] y = unit(cross(x, noise()));
            double[] z = cross(x, y);
            return Arrays.stream(shape.get())
                .map(s -> add(add(add(centre[0], s[0], x), s[1], y), s[2], z))
                .toArray(double[][]::new);
          });
    }
    return this;
  }

  private double[][] chain(double[] lengths, int[] wells) {
    double[][] places = new double[lengths.length][3];
    double[] bond = {1, 0, 0};
    double[] normal = {0, 0, 1};
    for (int atom = 1; atom < lengths.length; atom++) {
      wells[atom] = random.nextInt(200) == 0 ? random.nextInt(3) : wells[atom];
      double torsion = 2.1 * wells[atom] + 0.12 * random.nextGaussian();
      double bend = 1.2 + 0.05 * random.nextGaussian();
      double[] side =
          add(
              add(new double[3], Math.cos(torsion), cross(normal, bond)),
              Math.sin(torsion),
              normal);
      normal = cross(bond, side);
      bond = unit(add(side, 1 / Math.tan(bend), bond));
      places[atom] = add(places[atom - 1], lengths[atom] + 2 * random.nextGaussian(), bond);
    }
    return places;
  }

  private double[] anywhere() {
    return random.doubles(3, 0, 6000).toArray();
  }

  private double[] noise() {
    return new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
  }

  private static double[] wrap(double[] place) {
    double[] inside = place;
    for (int edge = 2; edge >= 0; edge--) {
      inside = add(inside, -Math.floor(inside[edge] / EDGES[edge][edge]), EDGES[edge]);
    }
    return inside;
  }

  private static double[] add(double[] a, double weight, double[] b) {
    return new double[] {a[0] + weight * b[0], a[1] + weight * b[1], a[2] + weight * b[2]};
  }

  private static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  private static double[] unit(double[] a) {
    return add(new double[3], 1 / Math.sqrt(a[0] * a[0] + a[1] * a[1] + a[2] * a[2]), a);
  }
}
