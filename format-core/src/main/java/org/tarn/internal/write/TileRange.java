package org.tarn.internal.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.UnitCell;
import org.tarn.internal.work.ArrayPool;

/** Some frames and atoms of a run. Codecs get copies, so the run stays true for the check. */
record TileRange(Tile run, int firstFrame, int frames, int firstAtom, int atoms) {
  /** Returns some of these atoms, counted from the first of them. */
  TileRange atoms(int from, int count) {
    return new TileRange(run, firstFrame, frames, firstAtom + from, count);
  }

  /** Returns where in the run's array one of these frames starts. */
  int start(int frame) {
    return ((firstFrame + frame) * run.atoms() + firstAtom) * run.components();
  }

  Tile copy(ArrayPool arrays) {
    int row = atoms * run.components();
    Tile copy =
        Tile.wrap(
            run.type(), frames, atoms, run.components(), arrays.take(run.type(), frames * row));
    List<Optional<UnitCell>> cells = new ArrayList<>(frames);
    for (int frame = 0; frame < frames; frame++) {
      System.arraycopy(run.array(), start(frame), copy.array(), frame * row, row);
      cells.add(run.cell(firstFrame + frame));
    }
    return (run.type() == TileType.GRID ? copy.withGrid(run.grid()) : copy)
        .withCells(cells)
        .withFirstAtom(run.firstAtom() + firstAtom);
  }
}
