package org.tarn.natives.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.standard.molecular.model.MolecularModel;

/**
 * Chains that wander in cells of all kinds, with a few far atoms, and a model that ignores them.
 */
record RandomTile(Tile tile, MolecularModel model) {
  static RandomTile of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int period = 1 + random.nextInt(random.nextBoolean() ? 5 : 70);
    int atoms = period * (1 + random.nextInt(period < 6 ? 70 : random.nextBoolean() ? 2 : 20));
    int frames = 1 + random.nextInt(random.nextInt(4) == 0 ? 70 : 6);
    int reach = 1 << (random.nextInt(8) == 0 ? random.nextInt(23) : 7);
    int edge = (int) Math.min(1 << 29, (long) reach * random.nextInt(1, 60));
    Tile tile = Tile.allocate(TileType.GRID, frames, atoms, 3).withGrid(new Grid(1));
    fill(tile, random, reach, edge);
    return new RandomTile(
        tile.withCells(cells(random, frames, edge)),
        new RandomModels(random, reach).model(period, atoms));
  }

  /** Gives the points cells that ignore them: tiny, huge, skewed, or with numbers of no use. */
  RandomTile inOddCells(long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, 0, 2, 3, -7, 0x1p29, 0x1p30 - 0.5, 4e9};
    double edge = Math.pow(2, random.nextDouble(1, random.nextBoolean() ? 8 : 30));
    double lean = random.nextInt(3) == 0 ? 3 * edge : 0;
    List<Optional<UnitCell>> cells = new ArrayList<>();
    for (int frame = 0; frame < tile.frames(); frame++) {
      double[] vectors = new double[9];
      for (int i = 0; i < 9; i++) {
        double usual = i % 4 == 0 ? edge : lean * random.nextDouble(-1, 1);
        vectors[i] = random.nextInt(20) == 0 ? odd[random.nextInt(odd.length)] : usual;
      }
      cells.add(Optional.of(UnitCell.of(vectors, Units.NONE)));
    }
    return new RandomTile(tile.withCells(cells), model);
  }

  private static void fill(Tile tile, SplittableRandom random, int reach, int edge) {
    int[] points = tile.ints();
    int row = 3 * tile.atoms();
    int motion = 1 + (reach >> random.nextInt(8));
    for (int at = 0; at < points.length; at++) {
      points[at] =
          at < row
              ? (at < 3 ? 0 : points[at - 3]) + random.nextInt(-reach, reach)
              : points[at - row] + random.nextInt(-motion, motion);
    }
    for (int at = random.nextBoolean() ? 0 : points.length; at < points.length; at++) {
      points[at] = Math.floorMod(points[at], edge);
    }
    for (int far = random.nextInt(-6, 4); far > 0; far--) {
      points[random.nextInt(points.length)] += random.nextInt() >> random.nextInt(20);
    }
  }

  private static List<Optional<UnitCell>> cells(SplittableRandom random, int frames, int edge) {
    List<Optional<UnitCell>> cells = new ArrayList<>();
    int shape = random.nextInt(6);
    for (int frame = 0; frame < frames; frame++) {
      double[] vectors = new double[9];
      for (int i = 0; i < 9; i++) {
        boolean leans = shape == 3 || (shape == 2 && i % 3 < i / 3);
        vectors[i] = i % 4 == 0 ? edge + random.nextInt(2) : leans ? edge * 0.1 * (i - 4) : 0;
      }
      boolean absent = shape == 4 || (shape == 5 && random.nextInt(3) == 0);
      UnitCell cell = UnitCell.of(vectors, Units.NONE).withPeriodic(true, shape != 5, true);
      cells.add(absent ? Optional.empty() : Optional.of(cell));
    }
    return cells;
  }
}
