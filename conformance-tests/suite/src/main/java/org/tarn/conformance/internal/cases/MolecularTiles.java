package org.tarn.conformance.internal.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;

/** The inputs of the molecular codec's cases, on a grid of 0.001 nm. */
final class MolecularTiles {
  private MolecularTiles() {}

  static Tile points(int frames, int atoms, int components, IntUnaryOperator value) {
    int[] points = Tiles.i32(frames, atoms, components, value).ints();
    return Tile.wrap(TileType.GRID, frames, atoms, components, points).withGrid(new Grid(1000));
  }

  /** Returns walks that start so far apart that bit packing cannot compete. */
  static Tile walks(int frames, int atoms, int components, int step) {
    Random random = new Random(atoms);
    int[] place = random.ints((long) atoms * components).map(v -> v >> 3).toArray();
    return points(
        frames,
        atoms,
        components,
        i -> place[i % place.length] += random.nextInt(2 * step + 1) - step);
  }

  /**
   * Returns drifting molecules in which each atom lies 0.0957 nm from its parent, in any direction.
   *
   * @param parents for each atom an earlier one, or -1
   */
  static Tile molecules(int frames, int copies, int spread, int... parents) {
    Random random = new Random(31L * frames + copies);
    Tile tile = points(frames, copies * parents.length, 3, i -> 0);
    int[] points = tile.ints();
    int frameSize = 3 * tile.atoms();
    for (int at = 0; at < points.length; at += 3) {
      int atom = at / 3 % parents.length;
      double[] bond = {Tiles.signed(random), Tiles.signed(random), Tiles.signed(random)};
      double scale = 95.7 / Math.sqrt(Arrays.stream(bond).map(v -> v * v).sum());
      for (int axis = 0; axis < 3; axis++) {
        int from = parents[atom] >= 0 ? at + 3 * (parents[atom] - atom) : at - frameSize;
        points[at + axis] =
            from < 0
                ? random.nextInt(spread)
                : points[from + axis] + (int) Math.rint(bond[axis] * scale);
      }
    }
    return tile;
  }

  static Tile inCells(Tile tile, IntFunction<@Nullable UnitCell> cell) {
    List<Optional<UnitCell>> cells = new ArrayList<>();
    while (cells.size() < tile.frames()) {
      cells.add(Optional.ofNullable(cell.apply(cells.size())));
    }
    return tile.withCells(cells);
  }

  /** Returns a triclinic cell that grows from frame to frame. */
  static UnitCell slanted(int frame) {
    double edge = 0.7 + 0.0013 * frame;
    return UnitCell.of(new double[] {edge, 0, 0, 0.2, edge, 0, -0.3, 0.25, edge}, "nm");
  }

  /** Moves each atom on its own into the rectangular box of its cell, which starts at a corner. */
  static Tile wrapped(Tile tile, int corner) {
    int[] points = tile.ints();
    for (int at = 0; at < points.length; at += 3) {
      double[] edges = tile.cell(at / 3 / tile.atoms()).orElseThrow().vectors();
      for (int edge = 2; edge >= 0; edge--) {
        long count = Math.floorDiv(points[at + edge] - corner, Math.round(1000 * edges[4 * edge]));
        for (int axis = 0; axis < 3; axis++) {
          points[at + axis] -= (int) (count * Math.round(1000 * edges[3 * edge + axis]));
        }
      }
    }
    return tile;
  }
}
