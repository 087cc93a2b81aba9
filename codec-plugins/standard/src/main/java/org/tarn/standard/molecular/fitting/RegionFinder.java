package org.tarn.standard.molecular.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tarn.standard.molecular.kernels.Space;

/**
 * Finds runs of equal molecules in one frame, knowing neither elements nor the unit. An atom is
 * tied to the nearest of those just before it; one that is far from them all starts a molecule.
 */
final class RegionFinder {
  private static final int WINDOW = 20;
  private static final int BLOCK = 64;

  /** A tie is a bond up to this multiple of the median among the atoms around it. */
  private static final float BOND_LIMIT = 1.7f;

  private static final int MOST_PERIODS_TRIED = 48;
  private static final int FEWEST_COPIES = 4;

  private final Space run;
  private final int longestPeriod;

  /** How far back each atom's bond goes, or 0 at the start of a molecule. */
  private final byte[] ties;

  private RegionFinder(Space run, int longestPeriod) {
    this.run = run;
    this.longestPeriod = longestPeriod;
    ties = new byte[run.atoms];
  }

  /** Returns regions that cover the atoms in order. None has a period above the longest. */
  static List<Region> find(Space run, int longestPeriod) {
    List<Region> regions = new ArrayList<>();
    int covered = 0;
    if (run.components == 3) {
      RegionFinder finder = new RegionFinder(run, longestPeriod);
      finder.tie();
      for (int atom = 0; atom < run.atoms; atom++) {
        Region found = finder.repeatsFrom(atom, covered);
        if (finder.paysForTile(found)) {
          addIrregular(regions, covered, found.firstAtom(), longestPeriod);
          regions.add(found);
          covered = found.end();
          atom = covered - 1;
        }
      }
    }
    addIrregular(regions, covered, run.atoms, longestPeriod);
    return regions;
  }

  /** Adds even parts of a range of atoms that repeat nothing. */
  static void addIrregular(List<Region> regions, int from, int to, int longest) {
    for (int first = from, left = (to - from + longest - 1) / longest; left > 0; left--) {
      int atoms = (to - first) / left;
      regions.add(new Region(first, atoms, 1));
      first += atoms;
    }
  }

  private boolean paysForTile(Region region) {
    long values = (long) region.atoms() * Math.min(run.frames, 4);
    return region.copies() >= FEWEST_COPIES && (values >= 256 || region.atoms() == run.atoms);
  }

  private void tie() {
    float[] squares = new float[run.atoms];
    for (int atom = 0; atom < run.atoms; atom++) {
      squares[atom] = Float.POSITIVE_INFINITY;
      for (int back = 1; back <= Math.min(atom, WINDOW); back++) {
        float square = run.squaredDistance(atom, atom - back);
        if (square < squares[atom]) {
          squares[atom] = square;
          ties[atom] = (byte) back;
        }
      }
    }
    for (int first = 0; first < run.atoms; first += BLOCK) {
      // The last blocks take their median from earlier atoms. They are often ions, which have no
      // bonds to take it from.
      int from = Math.max(0, Math.min(first, run.atoms - 2 * BLOCK));
      float[] sorted = Arrays.copyOfRange(squares, from, Math.min(run.atoms, from + BLOCK));
      Arrays.sort(sorted);
      float limit = sorted[sorted.length * 9 / 16] * BOND_LIMIT * BOND_LIMIT;
      for (int atom = first; atom < Math.min(run.atoms, first + BLOCK); atom++) {
        if (squares[atom] > limit) {
          ties[atom] = 0;
        }
      }
    }
  }

  /** Returns the longest run of copies through an atom that starts no earlier than a limit. */
  private Region repeatsFrom(int first, int earliest) {
    Region best = new Region(first, 1, 1);
    if (ties[first] != 0 || first + 1 == run.atoms || ties[first + 1] == 0) {
      return best;
    }
    int longest = Math.min(longestPeriod, (run.atoms - first) / FEWEST_COPIES);
    for (int period = 2, tried = 0; period <= longest && tried < MOST_PERIODS_TRIED; period++) {
      if (ties[first + period] == 0) {
        tried++;
        Region region = extend(first, period, earliest);
        if (region.copies() >= FEWEST_COPIES && region.atoms() > 2 * best.atoms()) {
          best = region;
          if (region.copies() >= 64) {
            break;
          }
        }
      }
    }
    return best;
  }

  /** Follows the copies of a molecule both ways, passing over a few odd ones among many. */
  private Region extend(int first, int period, int earliest) {
    int end = first + period;
    int doubt = 0;
    for (int next = end; next + period <= run.atoms && doubt < 12; next += period) {
      if (matches(first, next, period)) {
        doubt = Math.max(0, doubt - 1);
        end = doubt == 0 ? next + period : end;
      } else {
        doubt += next == first + period ? 12 : 2;
      }
    }
    int start = first;
    while (end > first + period
        && start - period >= earliest
        && matches(first, start - period, period)) {
      start -= period;
    }
    return new Region(start, period, (end - start) / period);
  }

  /** Returns whether nearly all of one molecule's bonds are as long in another. */
  private boolean matches(int first, int other, int period) {
    int misses = 0;
    for (int atom = 1; atom < period; atom++) {
      int back = ties[first + atom];
      if (back == 0 || back > atom) {
        misses += ties[other + atom] == 0 ? 0 : 1;
      } else {
        float own = run.squaredDistance(first + atom, first + atom - back) + 4;
        float its = run.squaredDistance(other + atom, other + atom - back) + 4;
        misses += own < 1.6f * its && its < 1.6f * own ? 0 : 1;
      }
      if (misses > Math.min(period / 6, 2 + atom / 6)) {
        return false;
      }
    }
    return true;
  }
}
