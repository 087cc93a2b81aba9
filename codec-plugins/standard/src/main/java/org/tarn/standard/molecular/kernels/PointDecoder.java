package org.tarn.standard.molecular.kernels;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.Schedule;

/**
 * Turns offsets and bonds into points. The tile starts out with the shift of each atom's periodic
 * image, mostly zero, and points are added to that.
 */
public final class PointDecoder {
  /** The bonds of this many links stay in the first-level cache from one lane to the next. */
  private static final int LINKS_IN_CACHE = 128;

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

  /** Places a window's bonded atoms, in loops along whichever are more: its copies or its atoms. */
  public void placeBonded(Schedule schedule, Window window) throws DamagedPayloadException {
    int[] links = schedule.links;
    int reach = 0;
    if (2 * window.copies >= links.length) {
      for (int lane = 0; lane < window.lanes; lane += window.copies) {
        for (int i = 0; i < links.length; i += 2) {
          reach |= placeCopies(links[i], links[i + 1], window, lane);
        }
      }
    } else {
      for (int from = 0; from < links.length; from += LINKS_IN_CACHE) {
        int to = Math.min(links.length, from + LINKS_IN_CACHE);
        for (int lane = 0; lane < window.lanes; lane++) {
          reach |= placeAtoms(links, from, to, window, lane);
        }
      }
    }
    if ((reach & (-2 * BondRule.LONGEST)) != 0) {
      throw new DamagedPayloadException("a molecular bond is too long");
    }
  }

  /** Places one atom of each copy in a frame. Returns the OR of the bonds' biased components. */
  private int placeCopies(int atom, int parent, Window window, int firstLane) {
    int[] points = space.points;
    float[] xs = window.bonds.x;
    float[] ys = window.bonds.y;
    float[] zs = window.bonds.z;
    boolean fold = folding.foldsBonded();
    int start = window.start(atom) + firstLane;
    int end = start + window.copies;
    int step = 3 * window.period();
    int toAtom = 3 * (atom - parent);
    int from = window.places[firstLane] + 3 * parent;
    int reach = 0;
    for (int i = start; i < end; i++, from += step) {
      int dx = whole(xs[i]);
      int dy = whole(ys[i]);
      int dz = whole(zs[i]);
      reach |= (dx + BondRule.LONGEST) | (dy + BondRule.LONGEST) | (dz + BondRule.LONGEST);
      int x = points[from] + dx;
      int y = points[from + 1] + dy;
      int z = points[from + 2] + dz;
      if (fold && !folding.isInside(x, y, z)) {
        addFolded(from + toAtom, window.frame(firstLane), x, y, z);
      } else {
        add(from + toAtom, x, y, z);
      }
    }
    return reach;
  }

  /** Places some atoms of one lane, and returns the same. */
  private int placeAtoms(int[] links, int first, int end, Window window, int lane) {
    int[] points = space.points;
    float[] xs = window.bonds.x;
    float[] ys = window.bonds.y;
    float[] zs = window.bonds.z;
    boolean fold = folding.foldsBonded();
    int stride = window.stride;
    int place = window.places[lane];
    int reach = 0;
    for (int i = first; i < end - 1; i += 2) {
      int atom = links[i];
      int dx = whole(xs[atom * stride + lane]);
      int dy = whole(ys[atom * stride + lane]);
      int dz = whole(zs[atom * stride + lane]);
      reach |= (dx + BondRule.LONGEST) | (dy + BondRule.LONGEST) | (dz + BondRule.LONGEST);
      int from = place + 3 * links[i + 1];
      int x = points[from] + dx;
      int y = points[from + 1] + dy;
      int z = points[from + 2] + dz;
      if (fold && !folding.isInside(x, y, z)) {
        addFolded(place + 3 * atom, window.frame(lane), x, y, z);
      } else {
        add(place + 3 * atom, x, y, z);
      }
    }
    return reach;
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
