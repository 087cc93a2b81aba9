package org.tarn.internal.write;

import java.util.List;
import org.tarn.codec.Tile;
import org.tarn.data.Grid;
import org.tarn.internal.layout.FrameColumns;
import org.tarn.internal.layout.Run;

/** A run with the values of its stored frames: a primitive array, or strings. */
record RawRun(Run run, int atoms, Object values) {
  /** Returns the numbers as a codec sees them. */
  Tile tile(FrameColumns columns) {
    List<Integer> frames = run.storedFrames();
    Tile tile =
        Tile.wrap(run.tileType(), frames.size(), atoms, run.channel().components(), values)
            .withCells(columns.cellsFor(run.channel(), frames));
    Grid grid = run.grid();
    return grid == null ? tile : tile.withGrid(grid);
  }

  /** Returns some of the frames of a run that is not repeated. */
  Run runOf(int from, int to) {
    return new Run(run.channel(), run.frames().subList(from, to), false, run.grid());
  }

  /** Returns those frames with their values. */
  RawRun slice(int from, int to) {
    int frameLength = atoms * run.channel().components();
    return new RawRun(
        runOf(from, to),
        atoms,
        from == 0
            ? values
            : ValueArrays.copyOf(values, from * frameLength, (to - from) * frameLength));
  }
}
