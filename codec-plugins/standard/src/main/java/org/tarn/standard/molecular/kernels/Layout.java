package org.tarn.standard.molecular.kernels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.FreeRule;
import org.tarn.standard.molecular.model.Program;

/**
 * Where a program's coded values lie within one frame of a tile: group by group, then rule by rule.
 * A bonded rule has the first values of all copies, then the second values, and so on.
 */
public final class Layout {
  /** The most frames in a window. */
  private static final int MOST_FRAMES = 32;

  public final Program program;
  public final int copies;
  public final List<FreeAtoms> groups = new ArrayList<>();

  /** The free atoms' values come before this one. */
  public final int firstBonded;

  /** The ANS table of each value of a frame. The groups rewrite theirs from frame to frame. */
  public final int[] handles;

  private final Space space;

  public Layout(Program program, Space space, int[] sites) {
    this.program = program;
    this.space = space;
    copies = space.atoms / program.period();
    int count = 0;
    int[][] places = places();
    for (int group = 0; group < places.length; group++) {
      if (places[group].length > 0) {
        groups.add(new FreeAtoms(program.groups().get(group), space, sites, places[group], count));
        count += places[group].length * space.components;
      }
    }
    firstBonded = count;
    program.schedule().buildTables();
    int[] ofOneCopy = program.schedule().handles;
    handles = new int[firstBonded + ofOneCopy.length * copies];
    if (copies == 1) {
      System.arraycopy(ofOneCopy, 0, handles, count, ofOneCopy.length);
    } else {
      for (int handle : ofOneCopy) {
        Arrays.fill(handles, count, count + copies, handle);
        count += copies;
      }
    }
  }

  private int[][] places() {
    int[] members = new int[program.groups().size()];
    for (FreeRule rule : program.freeRules()) {
      members[rule.group] += copies;
    }
    int[][] places = new int[members.length][];
    Arrays.setAll(places, group -> new int[members[group]]);
    Arrays.fill(members, 0);
    for (FreeRule rule : program.freeRules()) {
      for (int copy = 0; copy < copies; copy++) {
        int atom = copy * program.period() + rule.atom;
        places[rule.group][members[rule.group]++] = atom * space.components;
      }
    }
    return places;
  }

  /**
   * Returns a window that is ready for the first of some frames.
   *
   * @param deep whether to fill the lanes with frames first, so that the encoder can look ahead
   */
  public Window window(int firstFrame, int endFrame, boolean deep, int alignment) {
    int mostFrames = program.hasBonds() ? Math.min(endFrame - firstFrame, MOST_FRAMES) : 1;
    int parts = (copies - 1) / (deep ? Window.LANES / mostFrames : Window.LANES) + 1;
    int mostCopies = (copies - 1) / parts + 1;
    int frames = Math.min(mostFrames, Window.LANES / mostCopies);
    Window window =
        new Window(space, program.period(), frames, mostCopies, firstFrame == 0, alignment);
    for (BondRule rule : program.schedule().withPast) {
      window.startPast(rule);
    }
    return window;
  }
}
