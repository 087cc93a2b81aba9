package org.tarn.standard.molecularfloat.map;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.BitReader;
import org.tarn.coding.BitWriter;

/**
 * Tails of which only those are stored whose points moved since the frame before. That makes frozen
 * atoms free. The methods take chunks of frames, in order.
 */
final class HeldTails {
  private final Scale scale;
  private final int[] points;
  private final int columns;
  private final long[] latest;
  private final int[] moved = new int[Joiner.CHUNK];
  private final int[] movedPoints = new int[Joiner.CHUNK];

  HeldTails(Scale scale, int[] points, int columns) {
    this.scale = scale;
    this.points = points;
    this.columns = columns;
    latest = new long[columns];
  }

  /** Writes the tails that moved, and replaces the others by those that a decoder will take. */
  void write(int at, int count, long[] tails, BitWriter out) {
    int moves = findMoves(at, count);
    for (int i = 0; i < moves; i++) {
      tails[i] = tails[moved[i]];
    }
    scale.writeTails(movedPoints, 0, tails, moves, out);
    merge(at, count, moves, tails);
  }

  void read(BitReader in, int at, int count, long[] tails) throws DamagedPayloadException {
    int moves = findMoves(at, count);
    scale.readTails(in, movedPoints, 0, moves, tails);
    merge(at, count, moves, tails);
  }

  private int findMoves(int at, int count) {
    int moves = 0;
    for (int i = 0; i < count; i++) {
      if (at < columns || points[at + i] != points[at + i - columns]) {
        moved[moves] = i;
        movedPoints[moves++] = points[at + i];
      }
    }
    return moves;
  }

  /** Turns the tails that moved into the tails of the whole chunk. */
  private void merge(int at, int count, int moves, long[] tails) {
    int first = at % columns;
    for (int i = 0; i < moves; i++) {
      latest[first + moved[i]] = tails[i];
    }
    System.arraycopy(latest, first, tails, 0, count);
  }
}
