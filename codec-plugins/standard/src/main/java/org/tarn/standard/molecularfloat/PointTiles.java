package org.tarn.standard.molecularfloat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.standard.molecularfloat.finding.EdgeFinder;
import org.tarn.standard.molecularfloat.map.Splitter;
import org.tarn.standard.molecularfloat.map.ValueMap;

/**
 * Presents points to {@code molecular}, in the tile's cells or between edges of their own. Own
 * edges are three lengths for each frame; an empty array stands for none.
 */
final class PointTiles {
  private PointTiles() {}

  /** Finds a tile's points, in an array that is long enough, and returns them as a tile. */
  static Tile of(Tile tile, ValueMap map, boolean findsEdges, int[] points) {
    new Splitter(tile, map, points).findPoints();
    return wrap(points, tile.atoms(), tile, map, edges(points, tile, map, findsEdges));
  }

  /**
   * Returns the own edges of a tile's points.
   *
   * @param findsEdges whether the values may wrap round a cell that the tile lacks
   */
  static int[] edges(int[] points, Tile tile, ValueMap map, boolean findsEdges) {
    return findsEdges || map.usesCell() ? EdgeFinder.find(points, tile, map) : new int[0];
  }

  /** Returns the points of some atoms of a tile as a tile of their own. */
  static Tile wrap(int[] points, int atoms, Tile tile, ValueMap map, int[] edges) {
    List<Optional<UnitCell>> cells = new ArrayList<>(tile.frames());
    for (int frame = 0, at = 0; frame < tile.frames(); frame++, at += 3) {
      cells.add(
          edges.length == 0
              ? tile.cell(frame)
              : Optional.of(
                  UnitCell.orthorhombic(edges[at], edges[at + 1], edges[at + 2], Units.NONE)));
    }
    return Tile.wrap(TileType.GRID, tile.frames(), atoms, tile.components(), points)
        .withGrid(new Grid(edges.length == 0 ? map.resolution() : 1))
        .withCells(cells);
  }
}
