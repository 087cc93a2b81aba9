package org.tarn.standard.molecular.kernels;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.standard.molecular.model.BondRule;

/**
 * Turns offsets and bonds into points. The tile starts out with the shift of each atom's periodic
 * image, mostly zero, and points are added to that.
 */
public final class PointDecoder {
  private final Space space;
  private final Folding folding;

  public PointDecoder(Space space, Folding folding) {
    this.space = space;
    this.folding = folding;
  }

  /** Places a group's atoms, given their residuals, which it replaces with their offsets. */
  public void placeFree(FreeAtoms group, int frame, int[] values, int from) {
    int[] eighths = group.eighths;
    for (int i = 0; group.filters() && i < eighths.length; i++) {
      values[from + i] = Rounding.value(eighths[i], values[from + i]);
    }
    group.remember(values, from);
    if (space.components == 3 && group.followsPreviousFrame()) {
      placeSteps(group.places, frame, values, from);
    } else if (space.components == 3) {
      placeVectors(group, frame, values, from);
    } else {
      placeComponents(group, frame, values, from);
    }
  }

  private void placeSteps(int[] places, int frame, int[] steps, int from) {
    int[] points = space.points;
    int size = space.frameSize;
    int before = (frame - 1) * size;
    boolean fold = folding.foldsFree(frame);
    for (int member = 0; member < places.length; member++) {
      int base = before + places[member];
      int x = points[base] + steps[from + 3 * member];
      int y = points[base + 1] + steps[from + 3 * member + 1];
      int z = points[base + 2] + steps[from + 3 * member + 2];
      if (fold && !folding.isInside(x, y, z)) {
        addFolded(base + size, frame, x, y, z);
      } else {
        add(base + size, x, y, z);
      }
    }
  }

  private void placeVectors(FreeAtoms group, int frame, int[] offsets, int from) {
    int frameStart = frame * space.frameSize;
    boolean fold = folding.foldsFree(frame);
    int[] places = group.places;
    for (int member = 0; member < places.length; member++) {
      int[] bases = group.baseArray(member);
      int base = group.baseIndex(member, frameStart);
      int at = from + 3 * member;
      int x = bases[base] + offsets[at];
      int y = bases[base + 1] + offsets[at + 1];
      int z = bases[base + 2] + offsets[at + 2];
      if (fold && !folding.isInside(x, y, z)) {
        addFolded(frameStart + places[member], frame, x, y, z);
      } else {
        add(frameStart + places[member], x, y, z);
      }
    }
  }

  private void placeComponents(FreeAtoms group, int frame, int[] offsets, int from) {
    int frameStart = frame * space.frameSize;
    int at = from;
    for (int member = 0; member < group.places.length; member++) {
      int[] bases = group.baseArray(member);
      int base = group.baseIndex(member, frameStart);
      for (int i = 0; i < space.components; i++) {
        space.points[frameStart + group.places[member] + i] = bases[base + i] + offsets[at++];
      }
    }
  }

  public void placeBonded(BondRule rule, Window window) throws DamagedPayloadException {
    int[] points = space.points;
    int[] places = window.places;
    Vectors bonds = window.bonds;
    boolean fold = folding.foldsBonded();
    int start = window.start(rule.atom);
    int parent = 3 * rule.parent;
    int atom = 3 * rule.atom;
    int reach = 0;
    for (int lane = 0; lane < window.lanes; lane++) {
      int dx = whole(bonds.x[start + lane]);
      int dy = whole(bonds.y[start + lane]);
      int dz = whole(bonds.z[start + lane]);
      reach |= (dx + BondRule.LONGEST) | (dy + BondRule.LONGEST) | (dz + BondRule.LONGEST);
      int place = places[lane];
      int x = points[place + parent] + dx;
      int y = points[place + parent + 1] + dy;
      int z = points[place + parent + 2] + dz;
      if (fold && !folding.isInside(x, y, z)) {
        addFolded(place + atom, window.frame(lane), x, y, z);
      } else {
        add(place + atom, x, y, z);
      }
    }
    if ((reach & (-2 * BondRule.LONGEST)) != 0) {
      throw new DamagedPayloadException("a molecular bond is too long");
    }
  }

  private static int whole(float value) {
    return Float.floatToRawIntBits(value + Columns.ROUNDER) - Columns.ROUNDER_BITS;
  }

  private void addFolded(int at, int frame, int x, int y, int z) {
    space.fold(frame, x, y, z, folding.corner);
    add(at, space.vector[0], space.vector[1], space.vector[2]);
  }

  private void add(int at, int x, int y, int z) {
    int[] points = space.points;
    points[at] += x;
    points[at + 1] += y;
    points[at + 2] += z;
  }
}
