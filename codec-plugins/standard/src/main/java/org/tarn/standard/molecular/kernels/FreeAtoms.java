package org.tarn.standard.molecular.kernels;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.standard.molecular.model.Group;
import org.tarn.standard.molecular.model.Tables;

/** A group's atoms in one tile: where their bases are, and the filter over their past offsets. */
public final class FreeAtoms {
  /** For each atom, its first coordinate within a frame. */
  public final int[] places;

  /** The group's first coded value within a frame. */
  public final int start;

  public final int length;

  /** The prediction of each offset, set by {@link #predict}. */
  public final int[] eighths;

  /** How many low bits each component has in the frame just predicted, and all atoms together. */
  public final int[] shifts;

  public long lowBits;
  public boolean shiftsAlike;

  private final Group group;
  private final Space space;
  private final int[] sites;

  /** The offsets of earlier frames, newest first. */
  private final float[][] past;

  private final float[] sums;

  private int remembered;
  private Group.@Nullable Stage stage;
  private int[] phaseHandles = {};
  private boolean phased;

  FreeAtoms(Group group, Space space, int[] sites, int[] places, int start) {
    this.group = group;
    this.space = space;
    this.places = places;
    this.start = start;
    this.sites = group.base() == Group.Base.SITE ? sites : new int[space.components];
    length = places.length * space.components;
    eighths = new int[length];
    shifts = new int[space.components];
    past = new float[group.stageFor(Math.max(0, space.frames - 2)).taps.length][length];
    sums = new float[past.length == 0 ? 0 : length];
  }

  public boolean followsPreviousFrame() {
    return group.base() == Group.Base.PREVIOUS_FRAME;
  }

  /** Returns whether any prediction so far may have been other than zero. */
  public boolean filters() {
    return past.length > 0;
  }

  /** Returns the array that holds an atom's base. */
  public int[] baseArray(int member) {
    Group.Base base = group.base();
    boolean inTile = base == Group.Base.PREVIOUS_FRAME || (base == Group.Base.CHAIN && member > 0);
    return inTile ? space.points : sites;
  }

  /** Returns where an atom's base starts in {@link #baseArray}. */
  public int baseIndex(int member, int frameStart) {
    Group.Base base = group.base();
    if (base == Group.Base.PREVIOUS_FRAME) {
      return frameStart - space.frameSize + places[member];
    }
    if (base == Group.Base.SITE) {
      return places[member];
    }
    return base == Group.Base.CHAIN && member > 0 ? frameStart + places[member - 1] : 0;
  }

  /** Predicts the next frame's offsets, and sets their tables. Returns false if those stay. */
  public boolean predict(int[] handles) {
    Group.Stage next = group.stageFor(remembered);
    boolean entered = next != stage;
    if (entered) {
      enter(next);
    }
    if (next.taps.length > 0) {
      filter(next.taps);
      round();
    }
    boolean recoded = entered || (phased && next.taps.length > 0);
    if (recoded) {
      setHandles(handles);
    }
    return recoded;
  }

  /** Adds a frame's offsets, which start at an index, to the past. */
  public void remember(int[] offsets, int from) {
    if (past.length > 0) {
      float[] newest = past[past.length - 1];
      System.arraycopy(past, 0, past, 1, past.length - 1);
      past[0] = newest;
      for (int i = 0; i < newest.length; i++) {
        newest[i] = (float) offsets[from + i];
      }
      remembered++;
    }
  }

  private void enter(Group.Stage next) {
    stage = next;
    phased = false;
    phaseHandles = new int[space.components * Tables.PHASES];
    for (int i = 0; i < phaseHandles.length; i++) {
      int table = next.tables[i / Tables.PHASES % next.tables.length];
      phased |= table % Tables.SCALES < Tables.PHASED;
      int phase = next.taps.length == 0 ? 0 : i % Tables.PHASES;
      int code = Tables.built(Tables.residual(table, phase));
      phaseHandles[i] = Tables.handle(code);
      shifts[i / Tables.PHASES] = Tables.shift(code);
    }
    lowBits = 0;
    shiftsAlike = true;
    for (int shift : shifts) {
      lowBits += (long) shift * places.length;
      shiftsAlike &= shift == shifts[0];
    }
  }

  private void setHandles(int[] handles) {
    int components = space.components;
    for (int component = 0; component < components; component++) {
      int first = component * Tables.PHASES;
      for (int i = component; i < length; i += components) {
        handles[start + i] = phaseHandles[first + Rounding.phase(eighths[i])];
      }
    }
  }

  private void filter(int[] taps) {
    Arrays.fill(sums, 0f);
    int tap = 0;
    for (; tap + 1 < taps.length; tap += 2) {
      addTwo(sums, weight(taps[tap]), past[tap], weight(taps[tap + 1]), past[tap + 1]);
    }
    if (tap < taps.length) {
      addTwo(sums, weight(taps[tap]), past[tap], 0f, past[tap]);
    }
  }

  public static float weight(int tap) {
    return (float) tap * (1f / (1 << Group.TAP_BITS));
  }

  // Small enough for the compiler to turn into vector instructions.
  private static void addTwo(float[] sums, float a, float[] first, float b, float[] second) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = sums[i] + a * first[i] + b * second[i];
    }
  }

  private void round() {
    for (int i = 0; i < sums.length; i++) {
      eighths[i] = Rounding.eighths(sums[i]);
    }
  }
}
