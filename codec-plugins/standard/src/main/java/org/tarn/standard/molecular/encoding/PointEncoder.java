package org.tarn.standard.molecular.encoding;

import java.util.List;
import org.tarn.standard.molecular.kernels.Folding;
import org.tarn.standard.molecular.kernels.FreeAtoms;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.kernels.Window;
import org.tarn.standard.molecular.model.BondRule;

/** Turns points into offsets, and lists the images that a decoder would otherwise miss. */
public final class PointEncoder {
  private final Space space;
  private final Folding folding;
  private final ImageWriter images = new ImageWriter();
  private final int[] bond = new int[3];

  private final Misfits misfits;

  public PointEncoder(Space space, Folding folding, Misfits misfits) {
    this.space = space;
    this.folding = folding;
    this.misfits = misfits;
  }

  byte[] imageList() {
    return images.write(folding);
  }

  /** Writes the offsets of a group's atoms from their bases. */
  void measureFree(FreeAtoms group, int frame, int[] offsets, int from) {
    int frameStart = frame * space.frameSize;
    boolean fold = folding.foldsFree(frame);
    int components = space.components;
    if (components == 3 && group.followsPreviousFrame()) {
      measureSteps(group.places, frame, offsets, from);
      return;
    }
    for (int member = 0; member < group.places.length; member++) {
      int[] bases = group.baseArray(member);
      int base = group.baseIndex(member, frameStart);
      int at = frameStart + group.places[member];
      if (components == 3) {
        measure(at, bases, base, frame, fold, offsets, from + 3 * member);
      } else {
        for (int i = 0; i < components; i++) {
          offsets[from + components * member + i] = space.points[at + i] - bases[base + i];
        }
      }
    }
  }

  private void measureSteps(int[] places, int frame, int[] steps, int from) {
    int size = space.frameSize;
    boolean fold = folding.foldsFree(frame);
    for (int member = 0; member < places.length; member++) {
      int at = frame * size + places[member];
      measure(at, space.points, at - size, frame, fold, steps, from + 3 * member);
    }
  }

  /** Puts an atom's bonds in a window. */
  public void measureBonded(BondRule rule, Window window) {
    int[] points = space.points;
    int[] places = window.places;
    boolean fold = folding.foldsBonded();
    int start = window.start(rule.atom);
    int parent = 3 * rule.parent;
    int atom = 3 * rule.atom;
    int reach = 0;
    for (int lane = 0; lane < window.lanes; lane++) {
      int place = places[lane];
      int x = points[place + atom];
      int y = points[place + atom + 1];
      int z = points[place + atom + 2];
      int dx = x - points[place + parent];
      int dy = y - points[place + parent + 1];
      int dz = z - points[place + parent + 2];
      if (!space.isShort(dx, dy, dz) || (fold && !folding.isInside(x, y, z))) {
        bond[0] = dx;
        bond[1] = dy;
        bond[2] = dz;
        wrap(place + atom, window.frame(lane), fold, bond, 0);
        dx = bond[0];
        dy = bond[1];
        dz = bond[2];
      }
      reach |= (dx + BondRule.LONGEST) | (dy + BondRule.LONGEST) | (dz + BondRule.LONGEST);
      window.bonds.set(start + lane, (float) dx, (float) dy, (float) dz);
    }
    if ((reach & (-2 * BondRule.LONGEST)) != 0) {
      noteLongBonds(rule, window);
    }
  }

  private void noteLongBonds(BondRule rule, Window window) {
    for (float[] column : List.of(window.bonds.x, window.bonds.y, window.bonds.z)) {
      for (int lane = 0; lane < window.lanes; lane++) {
        if (Math.abs(column[window.start(rule.atom) + lane]) >= BondRule.LONGEST) {
          misfits.longBonds.set(window.tileAtom(rule.atom, lane));
        }
      }
    }
  }

  private void measure(int at, int[] bases, int base, int frame, boolean fold, int[] out, int to) {
    int x = space.points[at];
    int y = space.points[at + 1];
    int z = space.points[at + 2];
    int dx = x - bases[base];
    int dy = y - bases[base + 1];
    int dz = z - bases[base + 2];
    out[to] = dx;
    out[to + 1] = dy;
    out[to + 2] = dz;
    if (!space.isShort(dx, dy, dz) || (fold && !folding.isInside(x, y, z))) {
      wrap(at, frame, fold, out, to);
    }
  }

  private void wrap(int at, int frame, boolean fold, int[] offsets, int to) {
    int[] vector = space.vector;
    int[] wraps = space.wraps;
    space.reduce(frame, offsets[to], offsets[to + 1], offsets[to + 2]);
    int x = space.points[at] - offsets[to] + vector[0];
    int y = space.points[at + 1] - offsets[to + 1] + vector[1];
    int z = space.points[at + 2] - offsets[to + 2] + vector[2];
    offsets[to] = vector[0];
    offsets[to + 1] = vector[1];
    offsets[to + 2] = vector[2];
    int a = wraps[0];
    int b = wraps[1];
    int c = wraps[2];
    if (fold) {
      space.fold(frame, x, y, z, folding.corner);
      images.add(at, a + wraps[0], b + wraps[1], c + wraps[2]);
    } else {
      images.add(at, a, b, c);
    }
  }
}
