package org.tarn.internal.write;

import java.lang.reflect.Array;
import java.util.Arrays;
import org.tarn.codec.Tile;
import org.tarn.data.ErrorPromise;
import org.tarn.data.ErrorPromise.Kind;
import org.tarn.internal.write.WriterCheck.Mismatch;

/** Holds a decoded tile to a promise, against its atoms in the run that it was cut from. */
final class TileComparison {
  /** Allows for the rounding in a sum of squares. */
  private static final double RMSE_SLACK = 1 + 1e-9;

  private final Tile run;
  private final TileRange range;
  private final Tile decoded;
  private final int row;

  TileComparison(TileRange range, Tile decoded) {
    this.range = range;
    run = range.run();
    this.decoded = decoded;
    row = decoded.atoms() * decoded.components();
  }

  /** An RMSE must hold in every tile, since tiles are stored before their run is complete. */
  void require(ErrorPromise promise) throws Mismatch {
    if (promise.equals(ErrorPromise.LOSSLESS)) {
      requireSameBits();
      return;
    }
    double bound =
        switch (promise.kind()) {
          case LOSSLESS -> 0;
          case BOUND -> promise.amount();
          case RMSE -> promise.amount() * Math.sqrt(decoded.length()) * RMSE_SLACK;
          case NONE -> Double.POSITIVE_INFINITY;
        };
    if (promise.kind() == Kind.NONE && !promise.keepsAtomOrder()) {
      return;
    }
    double[] before = new double[row];
    double[] after = new double[row];
    double squares = 0;
    for (int frame = 0; frame < decoded.frames(); frame++) {
      read(run, range.start(frame), before);
      read(decoded, frame * row, after);
      if (!promise.keepsAtomOrder()) {
        after = reordered(before, after, Math.min(promise.amount(), bound), bound);
      }
      for (int i = 0; i < row; i++) {
        double error = AtomMatcher.error(before[i], after[i]);
        if (!(error <= bound)) {
          throw changed(i, before[i], after[i]);
        }
        squares += error * error;
      }
    }
    double rmse = Math.sqrt(squares / decoded.length());
    if (promise.kind() == Kind.RMSE && !(rmse <= promise.amount() * RMSE_SLACK)) {
      throw new Mismatch("the RMSE is " + rmse + ", above the promised " + promise.amount());
    }
  }

  /** Returns the decoded atoms in the original order, pairing them as closely as it can. */
  private double[] reordered(double[] before, double[] after, double least, double most)
      throws Mismatch {
    for (double reach = least; ; reach = Math.min(2 * reach, most)) {
      AtomMatcher matcher = new AtomMatcher(before, after, decoded.components(), reach);
      if (matcher.pairsAll()) {
        return matcher.inOriginalOrder();
      }
      if (reach >= most) {
        throw new Mismatch("an atom has no decoded atom of its own within " + most);
      }
    }
  }

  private void requireSameBits() throws Mismatch {
    for (int frame = 0; frame < decoded.frames(); frame++) {
      int at = firstDifference(range.start(frame), frame * row);
      if (at >= 0) {
        throw changed(at, value(run, range.start(frame) + at), value(decoded, frame * row + at));
      }
    }
  }

  /** Floats are compared by their bits, where Arrays.mismatch would take all NaNs for one. */
  private int firstDifference(int from, int at) {
    return switch (run.type()) {
      case I32, GRID -> Arrays.mismatch(run.ints(), from, from + row, decoded.ints(), at, at + row);
      case I64 -> Arrays.mismatch(run.longs(), from, from + row, decoded.longs(), at, at + row);
      case BYTES -> Arrays.mismatch(run.bytes(), from, from + row, decoded.bytes(), at, at + row);
      case F32 -> firstDifference(run.floats(), from, decoded.floats(), at);
      case F64 -> firstDifference(run.doubles(), from, decoded.doubles(), at);
    };
  }

  private int firstDifference(float[] a, int from, float[] b, int at) {
    for (int i = 0; i < row; i++) {
      if (Float.floatToRawIntBits(a[from + i]) != Float.floatToRawIntBits(b[at + i])) {
        return i;
      }
    }
    return -1;
  }

  private int firstDifference(double[] a, int from, double[] b, int at) {
    for (int i = 0; i < row; i++) {
      if (Double.doubleToRawLongBits(a[from + i]) != Double.doubleToRawLongBits(b[at + i])) {
        return i;
      }
    }
    return -1;
  }

  private Mismatch changed(int index, Number before, Number after) {
    int atom = range.firstAtom() + index / run.components();
    return new Mismatch("at index " + atom + ", " + before + " came back as " + after);
  }

  private static void read(Tile tile, int from, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] =
          switch (tile.type()) {
            case F32 -> tile.floats()[from + i];
            case F64 -> tile.doubles()[from + i];
            case I32, GRID, I64, BYTES -> value(tile, from + i).doubleValue();
          };
    }
  }

  private static Number value(Tile tile, int index) {
    return (Number) Array.get(tile.array(), index);
  }
}
