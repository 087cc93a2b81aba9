package org.tarn.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.UnitCell;

/** The seeded runs that the contract tries. */
final class Samples {
  private static final double EDGE = 2;
  private static final UnitCell CUBE = UnitCell.orthorhombic(EDGE, EDGE, EDGE, "nm");
  private static final int[][] EDGE_SIZES = {
    {1, 1}, {1, 2}, {2, 1}, {1, 3}, {2, 4}, {3, 7}, {4, 8}, {5, 9}, {1, 257}, {2, 64}, {17, 17},
    {33, 6}, {130, 3}
  };

  private Samples() {}

  /** Rigid three-site molecules that drift, turn and wrap round a cubic cell. */
  static Sample water(TileType type, int frames, int atoms) {
    Tile run = blank(type, frames, atoms, 3);
    Random random = new Random(31L * frames + atoms);
    for (int oxygen = 0; oxygen < atoms; oxygen += 3) {
      double[] centre = random.doubles(3, 0, EDGE).toArray();
      double[] velocity = random.doubles(3, -0.01, 0.01).toArray();
      double tilt = random.nextDouble(Math.PI);
      double turn = random.nextDouble(2 * Math.PI);
      for (int frame = 0; frame < frames; frame++) {
        for (int site = 0; site < 3 && oxygen + site < atoms; site++) {
          double angle = turn + 0.05 * frame + 1.824 * site;
          double sine = Math.sin(angle);
          double[] bond = {Math.cos(angle), sine * Math.cos(tilt), sine * Math.sin(tilt)};
          for (int axis = 0; axis < 3; axis++) {
            double free = centre[axis] + frame * velocity[axis];
            double x = free - EDGE * Math.floor(free / EDGE) + (site > 0 ? 0.0957 * bond[axis] : 0);
            Tiles.setLength(run, (frame * atoms + oxygen + site) * 3 + axis, x);
          }
        }
      }
    }
    return withCells("water", run, frame -> CUBE);
  }

  static List<Sample> edgeSizes(TileType type) {
    return Stream.of(EDGE_SIZES).map(size -> water(type, size[0], size[1])).toList();
  }

  static List<Sample> otherComponents(TileType type) {
    Random random = new Random(1);
    List<Sample> samples = new ArrayList<>();
    for (int[] shape :
        new int[][] {{1, 1, 1}, {6, 21, 1}, {5, 9, 2}, {4, 10, 4}, {7, 1, 9}, {2, 3, 300}}) {
      Tile run = blank(type, shape[0], shape[1], shape[2]);
      samples.add(lengths("a ramp", run, index -> 0.01 * index + 0.1 * random.nextDouble()));
    }
    return samples;
  }

  static List<Sample> inCells(TileType type) {
    Tile run = water(type, 10, 24).run();
    UnitCell slanted = UnitCell.of(new double[] {2, 0, 0, 0.7, 1.9, 0, -0.6, 0.9, 1.6}, "nm");
    UnitCell slab = CUBE.withOrigin(-1, 5, 0.5).withPeriodic(true, true, false);
    return List.of(
        withCells("no cell", run, frame -> null),
        withCells("a triclinic cell", run, frame -> slanted),
        withCells("a shifted slab", run, frame -> slab),
        withCells("a growing cell", run, frame -> cube(EDGE + 0.01 * frame)),
        withCells("a cell in some frames", run, frame -> frame % 3 == 1 ? null : CUBE),
        withCells("an empty cell", run, frame -> cube(0)),
        withCells("a tiny or negative cell", run, frame -> cube(frame < 5 ? 1e-300 : -EDGE)),
        withCells("a huge cell", run, frame -> cube(frame < 5 ? 1e9 : 1e300)),
        withCells("a cell of NaN", run, frame -> cube(Double.NaN)));
  }

  static List<Sample> unusualValues(TileType type) {
    Random random = new Random(2);
    long sign = 1L << (8 * type.width() - 1);
    List<Sample> samples = new ArrayList<>();
    samples.add(lengths("zeros", small(type), index -> 0));
    samples.add(lengths("one point", small(type), index -> -1.2345));
    samples.add(lengths("a gas", small(type), index -> random.nextDouble(-50, 50)));
    samples.add(lengths("a far cloud", small(type), index -> 9000 + random.nextDouble()));
    samples.add(lengths("a wide cloud", small(type), index -> random.nextDouble(-2e6, 2e6)));
    samples.add(bits("random bits", small(type), index -> random.nextLong()));
    samples.add(bits("extreme bits", small(type), index -> sign - random.nextInt(2)));
    samples.add(bits("bits near zero", small(type), i -> (sign * (i % 2)) | random.nextInt(3)));
    double infinity = Double.POSITIVE_INFINITY;
    for (double odd : new double[] {Double.NaN, infinity, -infinity, -0.0, 3e38, -1e12}) {
      Tile run = water(type, 6, 12).run();
      Tiles.setLength(run, 40, odd);
      Tiles.setLength(run, 76, odd);
      samples.add(new Sample("water with " + odd, run));
    }
    return samples;
  }

  static List<Sample> laterRuns(TileType type) {
    Random random = new Random(3);
    return List.of(
        water(type, 12, 30),
        lengths("a gas", blank(type, 5, 30, 3), index -> random.nextDouble(-20, 20)),
        water(type, 1, 30),
        water(type, 7, 41),
        water(type, 9, 4));
  }

  private static UnitCell cube(double edge) {
    return UnitCell.orthorhombic(edge, edge, edge, "nm");
  }

  private static Tile small(TileType type) {
    return blank(type, 6, 12, 3);
  }

  private static Tile blank(TileType type, int frames, int atoms, int components) {
    return type == TileType.BYTES
        ? Tiles.dirty(type, 1, frames * atoms * components, 1, 0)
        : Tiles.dirty(type, frames, atoms, components, 0);
  }

  private static Sample lengths(String name, Tile run, IntToDoubleFunction length) {
    IntStream.range(0, run.length()).forEach(i -> Tiles.setLength(run, i, length.applyAsDouble(i)));
    return new Sample(name, run);
  }

  private static Sample bits(String name, Tile run, IntToLongFunction bits) {
    IntStream.range(0, run.length()).forEach(i -> Tiles.setBits(run, i, bits.applyAsLong(i)));
    return new Sample(name, run);
  }

  private static Sample withCells(String name, Tile run, IntFunction<@Nullable UnitCell> cell) {
    List<Optional<UnitCell>> cells = new ArrayList<>();
    for (int frame = 0; frame < run.frames(); frame++) {
      cells.add(Optional.ofNullable(cell.apply(frame)));
    }
    return new Sample(name, run.withCells(cells));
  }
}
