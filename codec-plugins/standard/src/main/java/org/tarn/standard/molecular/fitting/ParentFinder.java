package org.tarn.standard.molecular.fitting;

import java.util.Arrays;
import org.tarn.standard.molecular.encoding.Spread;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.Rule;

/** Chooses, atom by atom, the near earlier atom at whose distance an atom stays best. */
final class ParentFinder {
  private static final int KEPT = 4;
  private static final int MOST_SAMPLES = 64;

  /** So many samples rule most candidates out. */
  private static final int GLANCE = 6;

  /** The latest atoms are always looked at: they may be close across the cell's boundary. */
  private static final int WINDOW = 40;

  /** With 10 fraction bits, a model holds no longer radius. */
  private static final int LONGEST_BOND = 1 << 20;

  private static final int MOST_PER_BUCKET = 12;

  private final Space space;
  private final int[] added;
  private final int[] heads;
  private final int[] links;
  private final int spacing;
  private final int[] nearest = new int[KEPT];
  private final float[] squares = new float[KEPT];

  /** The molecules in which distances are measured. */
  private final int[] firstAtoms;

  private final int[] frames;
  private int count;

  ParentFinder(Sample sample) {
    space = sample.space();
    int atoms = sample.period();
    added = new int[atoms];
    links = new int[atoms];
    heads = new int[2 * Integer.highestOneBit(atoms)];
    Arrays.fill(heads, Rule.NONE);
    int molecules = sample.copies() * space.frames;
    firstAtoms = new int[Math.min(molecules, MOST_SAMPLES)];
    frames = new int[firstAtoms.length];
    for (int i = 0; i < frames.length; i++) {
      int molecule = (int) ((long) i * molecules / frames.length);
      firstAtoms[i] = molecule * atoms;
      frames[i] = molecule / sample.copies();
    }
    double volume = 1;
    for (int axis = 0; axis < 3; axis++) {
      long low = Integer.MAX_VALUE;
      long high = Integer.MIN_VALUE;
      for (int atom = 0; atom < atoms; atom++) {
        low = Math.min(low, space.points[3 * atom + axis]);
        high = Math.max(high, space.points[3 * atom + axis]);
      }
      volume *= (double) Math.min(high - low + 1, space.shortest[axis]);
    }
    spacing = (int) Math.max(1, 0.8 * StrictMath.cbrt(volume / atoms));
  }

  /**
   * Returns an atom's parent or {@link Rule#NONE}, and from then on offers the atom to others.
   *
   * @param widest the standard deviation of a distance beyond which it is no use as a bond
   */
  int chooseParent(int atom, double widest) {
    int parent = Rule.NONE;
    double smallest = Double.POSITIVE_INFINITY;
    for (int other : near(atom)) {
      Spread distance = new Spread();
      int glance = Math.min(GLANCE, frames.length);
      measure(atom, other, 0, glance, distance);
      if ((distance.leastDeviation(frames.length) + 0.5) * distance.mean() * distance.mean()
          > smallest) {
        continue;
      }
      measure(atom, other, glance, frames.length, distance);
      double shell = (distance.deviation() + 0.5) * distance.mean() * distance.mean();
      if (shell < smallest && distance.deviation() < widest && distance.mean() < LONGEST_BOND) {
        smallest = shell;
        parent = other;
      }
    }
    add(atom);
    return parent;
  }

  private void measure(int atom, int other, int from, int to, Spread distance) {
    for (int i = from; i < to; i++) {
      distance.add(
          Math.sqrt(space.squaredDistance(frames[i], firstAtoms[i] + atom, firstAtoms[i] + other)));
    }
  }

  private void add(int atom) {
    int bucket = bucket(hash(atom), 13);
    links[atom] = heads[bucket];
    heads[bucket] = atom;
    added[count++] = atom;
  }

  /** Returns up to {@link #KEPT} atoms, nearest first. */
  private int[] near(int atom) {
    Arrays.fill(nearest, Rule.NONE);
    Arrays.fill(squares, Float.POSITIVE_INFINITY);
    for (int i = Math.max(0, count - WINDOW); i < count; i++) {
      offer(atom, added[i]);
    }
    int hash = hash(atom);
    for (int cube = 0; count > WINDOW && cube < 27; cube++) {
      int other = heads[bucket(hash, cube)];
      for (int i = 0; i < MOST_PER_BUCKET && other != Rule.NONE; i++, other = links[other]) {
        offer(atom, other);
      }
    }
    return Arrays.copyOf(nearest, Math.min(count, KEPT));
  }

  private int hash(int atom) {
    int hash = 0;
    for (int axis = 0; axis < 3; axis++) {
      hash = hash * 1021 + Math.floorDiv(space.points[3 * atom + axis], spacing);
    }
    return hash;
  }

  /** Returns the bucket of one of the 27 cubes round an atom; its own is number 13. */
  private int bucket(int hash, int cube) {
    int shifted = hash + (cube % 3 * 1021 + cube / 3 % 3) * 1021 + cube / 9;
    return ((shifted * 0x9E3779B9) >>> 12) & (heads.length - 1);
  }

  private void offer(int atom, int other) {
    float square = space.squaredDistance(atom, other);
    if (square >= squares[KEPT - 1]) {
      return;
    }
    for (int known : nearest) {
      if (known == other) {
        return;
      }
    }
    int at = KEPT - 1;
    for (; at > 0 && squares[at - 1] > square; at--) {
      squares[at] = squares[at - 1];
      nearest[at] = nearest[at - 1];
    }
    squares[at] = square;
    nearest[at] = other;
  }
}
