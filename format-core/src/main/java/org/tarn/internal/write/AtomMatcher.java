package org.tarn.internal.write;

import java.util.Arrays;
import org.tarn.codec.Tile;

/**
 * Gives each atom of a frame a decoded atom of its own within a reach, for codecs that reorder
 * atoms. It is a bipartite matching: an atom takes the nearest free partner, or else has others
 * move along an augmenting path.
 *
 * <p>Decoded atoms are sorted by the cell that they lie in, and a place in that order is a slot.
 * Slots with equal atoms, of which a coarse quantiser makes thousands, are searched as one site.
 */
final class AtomMatcher {
  private static final int INDEX_BITS = Integer.numberOfTrailingZeros(Tile.MAX_VALUES);
  private static final int HASH_BITS = 20;
  private static final long MIXER = 0x9E37_79B9_7F4A_7C15L;

  private final double[] before;
  private final double[] after;
  private final int components;
  private final int axes;
  private final double reach;

  /** By slot: the hash of its cell, the hash of its values, and the decoded atom. */
  private final long[] keys;

  /** By slot: the first slot of its site, and the original atom that has it. */
  private final int[] sites;

  private final int[] owners;

  /** By a site's first slot: how many slots it has, and how many are taken. */
  private final int[] sizes;

  private final int[] taken;

  /** By site: the latest search that reached it, and from which atom. */
  private final int[] seenBy;

  private final int[] reachedFrom;

  /** By original atom. */
  private final int[] slots;

  private final int[] queue;
  private int queued;

  AtomMatcher(double[] before, double[] after, int components, double reach) {
    this.before = before;
    this.after = after;
    this.components = components;
    this.reach = reach;
    axes = Math.min(3, components);
    int atoms = before.length / components;
    keys = new long[atoms];
    sites = new int[atoms];
    owners = new int[atoms];
    sizes = new int[atoms];
    taken = new int[atoms];
    seenBy = new int[atoms];
    reachedFrom = new int[atoms];
    slots = new int[atoms];
    queue = new int[atoms];
    Arrays.fill(seenBy, -1);
    Arrays.setAll(keys, this::key);
    Arrays.sort(keys);
    for (int slot = 0; slot < atoms; slot++) {
      sites[slot] = slot > 0 && holdSameValues(slot - 1, slot) ? sites[slot - 1] : slot;
      sizes[sites[slot]]++;
    }
  }

  /** Returns how far a value has moved; NaN if either is not finite and they differ. */
  static double error(double before, double after) {
    if (Double.isFinite(before) && Double.isFinite(after)) {
      return Math.abs(before - after);
    }
    return Double.compare(before, after) == 0 ? 0 : Double.NaN;
  }

  boolean pairsAll() {
    for (int atom = 0; atom < slots.length; atom++) {
      if (!pair(atom)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the decoded values in the order of their partners, once all have one. */
  double[] inOriginalOrder() {
    double[] ordered = new double[before.length];
    for (int atom = 0; atom < slots.length; atom++) {
      System.arraycopy(after, start(slots[atom]), ordered, atom * components, components);
    }
    return ordered;
  }

  private boolean pair(int atom) {
    queue[0] = atom;
    queued = 1;
    for (int head = 0; head < queued; head++) {
      int site = nearestFreeSite(queue[head], atom);
      if (site >= 0) {
        moveAlong(site + taken[site]++, atom);
        return true;
      }
    }
    return false;
  }

  /** Fills a free slot, then the slot that this frees, and so on back to the unpaired atom. */
  private void moveAlong(int freeSlot, int unpaired) {
    for (int slot = freeSlot, mover = -1; mover != unpaired; ) {
      mover = reachedFrom[sites[slot]];
      int freed = slots[mover];
      slots[mover] = slot;
      owners[slot] = mover;
      slot = freed;
    }
  }

  /** Returns -1 if all sites within reach are full. The owners of full ones join the queue. */
  private int nearestFreeSite(int atom, int search) {
    int nearest = -1;
    double least = 0;
    for (int corner = 0; corner < 1 << axes; corner++) {
      long cell = cellHash(before, atom, corner, reach);
      int found = Arrays.binarySearch(keys, cell << (HASH_BITS + INDEX_BITS));
      for (int site = found < 0 ? -found - 1 : found;
          site < keys.length && keys[site] >> (HASH_BITS + INDEX_BITS) == cell;
          site += sizes[site]) {
        double distance = seenBy[site] == search ? Double.NaN : distance(atom, site);
        if (!(distance <= reach)) {
          continue;
        }
        seenBy[site] = search;
        reachedFrom[site] = atom;
        if (taken[site] == sizes[site]) {
          System.arraycopy(owners, site, queue, queued, sizes[site]);
          queued += sizes[site];
        } else if (nearest < 0 || distance < least) {
          nearest = site;
          least = distance;
        }
      }
    }
    return nearest;
  }

  private double distance(int atom, int slot) {
    double largest = 0;
    for (int c = 0; c < components; c++) {
      largest = Math.max(largest, error(before[atom * components + c], after[start(slot) + c]));
    }
    return largest;
  }

  private boolean holdSameValues(int slot, int other) {
    int a = start(slot);
    int b = start(other);
    return Arrays.equals(after, a, a + components, after, b, b + components);
  }

  private int start(int slot) {
    return (int) (keys[slot] & ((1 << INDEX_BITS) - 1)) * components;
  }

  private long key(int atom) {
    long hash = 0;
    for (int c = 0; c < components; c++) {
      hash = mix(hash, after[atom * components + c]);
    }
    long cell = cellHash(after, atom, 0, 0);
    return (cell << HASH_BITS | hash >>> (Long.SIZE - HASH_BITS)) << INDEX_BITS | atom;
  }

  /** Cells are wider than twice the reach, so the corners of a box touch all that it overlaps. */
  private long cellHash(double[] values, int atom, int corner, double halfEdge) {
    long hash = 0;
    for (int axis = 0; axis < axes; axis++) {
      double x = values[atom * components + axis] + (2 * (corner >> axis & 1) - 1) * halfEdge;
      hash = mix(hash, (reach == 0 ? x : Math.floor(x / (2.5 * reach))) + 0.0);
    }
    return hash >>> (Long.SIZE - HASH_BITS);
  }

  private static long mix(long hash, double value) {
    long mixed = (hash ^ Double.doubleToLongBits(value)) * MIXER;
    return (mixed ^ mixed >>> 32) * MIXER;
  }
}
