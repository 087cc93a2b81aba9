package org.tarn.internal.write;

import java.util.stream.IntStream;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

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

  Tile copy() {
    Tile copy = Tile.allocate(run.type(), frames, atoms, run.components());
    int row = atoms * run.components();
    for (int frame = 0; frame < frames; frame++) {
      System.arraycopy(run.array(), start(frame), copy.array(), frame * row, row);
    }
    return (run.type() == TileType.GRID ? copy.withGrid(run.grid()) : copy)
        .withCells(IntStream.range(firstFrame, firstFrame + frames).mapToObj(run::cell).toList())
        .withFirstAtom(run.firstAtom() + firstAtom);
  }
}
