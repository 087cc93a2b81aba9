package org.tarn.contract;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import org.tarn.codec.Tile;
import org.tarn.data.ErrorPromise;
import org.tarn.data.ErrorPromise.Kind;

/** Holds the tiles of a run to an encoder's promise. Atoms are counted through all frames. */
final class PromiseCheck {
  private final ErrorPromise promise;
  private double squaredError;

  PromiseCheck(ErrorPromise promise) {
    this.promise = promise;
  }

  void add(Tile original, Tile decoded) {
    int atoms = original.atoms();
    for (int first = 0; first < original.frames() * atoms; first += atoms) {
      if (promise.keepsAtomOrder()) {
        addInOrder(original, decoded, first);
      } else {
        addInAnyOrder(original, decoded, first);
      }
    }
  }

  void finish(int values) {
    double rmse = Math.sqrt(squaredError / values);
    assertTrue(
        promise.kind() != Kind.RMSE || rmse <= promise.amount() * (1 + 1e-9),
        () -> "an RMSE of " + rmse + " breaks " + promise);
  }

  private void addInOrder(Tile original, Tile decoded, int first) {
    int components = original.components();
    for (int i = first * components; i < (first + original.atoms()) * components; i++) {
      double error = error(original, i, decoded, i);
      if (Double.isNaN(error)) {
        String change = Tiles.value(original, i) + " came back as " + Tiles.value(decoded, i);
        fail("value " + i + ", " + change + ", breaks " + promise);
      }
      squaredError += error * error;
    }
  }

  /**
   * Every atom needs a decoded atom of its own. An RMSE is taken to the nearest atoms, in both
   * directions, which no pairing can beat.
   */
  private void addInAnyOrder(Tile original, Tile decoded, int first) {
    int atoms = original.atoms();
    int components = original.components();
    double[][] distance = new double[atoms][atoms];
    double[] toOriginal = new double[atoms];
    Arrays.fill(toOriginal, Double.POSITIVE_INFINITY);
    double toDecoded = 0;
    for (int a = 0; a < atoms; a++) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int b = 0; b < atoms; b++) {
        for (int c = 0; c < components; c++) {
          double error =
              error(original, (first + a) * components + c, decoded, (first + b) * components + c);
          distance[a][b] += error * error;
        }
        if (!Double.isNaN(distance[a][b])) {
          nearest = Math.min(nearest, distance[a][b]);
          toOriginal[b] = Math.min(toOriginal[b], distance[a][b]);
        }
      }
      toDecoded += nearest;
    }
    squaredError += Math.max(toDecoded, Arrays.stream(toOriginal).sum());
    int[] partner = new int[atoms];
    Arrays.fill(partner, -1);
    for (int a = 0; a < atoms; a++) {
      if (!pair(a, distance, partner, new boolean[atoms])) {
        fail("atom " + a + " of frame " + first / atoms + " is lost, which breaks " + promise);
      }
    }
  }

  /** Finds a partner for an atom, moving earlier atoms to other partners if need be. */
  private static boolean pair(int atom, double[][] distance, int[] partner, boolean[] tried) {
    for (int step = 0; step < partner.length; step++) {
      int b = (atom + step) % partner.length;
      if (!tried[b] && !Double.isNaN(distance[atom][b])) {
        tried[b] = true;
        if (partner[b] < 0 || pair(partner[b], distance, partner, tried)) {
          partner[b] = atom;
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the error of one value, or NaN if it alone breaks the promise. */
  private double error(Tile original, int from, Tile decoded, int to) {
    if (promise.kind() == Kind.LOSSLESS) {
      return Tiles.bits(original, from) == Tiles.bits(decoded, to) ? 0 : Double.NaN;
    }
    double before = Tiles.value(original, from);
    double after = Tiles.value(decoded, to);
    if (!Double.isFinite(before) || !Double.isFinite(after)) {
      return Double.compare(before, after) == 0 ? 0 : Double.NaN;
    }
    double error = Math.abs(after - before);
    return promise.kind() == Kind.BOUND && error > promise.amount() ? Double.NaN : error;
  }
}
