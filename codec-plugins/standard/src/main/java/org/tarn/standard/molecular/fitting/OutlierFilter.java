package org.tarn.standard.molecular.fitting;

import java.util.Arrays;
import org.tarn.standard.molecular.kernels.Space;

/**
 * Takes far-flung atoms out of a sample. Models are fitted by means and least squares, so one such
 * atom would spoil the model for all others; under a sound model it costs a few escapes.
 */
final class OutlierFilter {
  /** A step is a jump if it is this many times the usual largest. */
  private static final int JUMP = 4;

  /** A molecule is broken if it is this many times as wide as is usual. */
  private static final int BROKEN = 2;

  /** Keeps rounding from counting where almost nothing moves. */
  private static final int SLACK = 16;

  /** Odd copies are left in if they are more than one in this many: they are then the rule. */
  private static final int RARE = 4;

  private final Sample sample;
  private final Space space;
  private final int[] difference;

  private OutlierFilter(Sample sample) {
    this.sample = sample;
    space = sample.space();
    difference = new int[space.components];
  }

  /** Changes the sample's points. */
  static void apply(Sample sample) {
    OutlierFilter filter = new OutlierFilter(sample);
    if (sample.copies() >= RARE) {
      filter.replaceOddCopies();
    } else if (sample.space().frames > 2) {
      filter.levelSpikes();
    }
  }

  /** Overwrites each copy that jumps or breaks with another. */
  private void replaceOddCopies() {
    int copies = sample.copies();
    long[] steps = new long[copies];
    long[] widths = new long[copies];
    for (int frame = 0; frame < space.frames; frame++) {
      for (int copy = 0; copy < copies; copy++) {
        int first = frame * space.frameSize + sample.place(0, copy);
        if (frame > 0) {
          steps[copy] = Math.max(steps[copy], distance(frame, first, first - space.frameSize));
        }
        for (int atom = 1; atom < sample.period(); atom++) {
          widths[copy] =
              Math.max(widths[copy], distance(frame, first + atom * space.components, first));
        }
      }
    }
    long longest = JUMP * median(steps) + SLACK;
    long widest = BROKEN * median(widths) + SLACK;
    int[] sound = new int[copies];
    int count = 0;
    for (int copy = 0; copy < copies; copy++) {
      if (steps[copy] <= longest && widths[copy] <= widest) {
        sound[count++] = copy;
      }
    }
    for (int copy = 0, passed = 0; (copies - count) * RARE <= copies && copy < copies; copy++) {
      if (passed < count && sound[passed] == copy) {
        passed++;
      } else {
        // A distant copy: repeating the neighbour would teach that neighbours coincide.
        overwrite(copy, sound[(passed + count / 2) % count]);
      }
    }
  }

  private void overwrite(int copy, int source) {
    int size = sample.period() * space.components;
    for (int start = 0; start < space.frames * space.frameSize; start += space.frameSize) {
      System.arraycopy(
          space.points, start + source * size, space.points, start + copy * size, size);
    }
  }

  /** Puts back each atom that is away for a single frame. One that stays away is left there. */
  private void levelSpikes() {
    long[] largest = new long[space.atoms];
    long[] steps = new long[space.frames - 1];
    for (int atom = 0; atom < space.atoms; atom++) {
      largest[atom] = measureSteps(atom, steps);
    }
    long usual = median(largest);
    for (int atom = 0; atom < space.atoms; atom++) {
      if (largest[atom] > JUMP * usual + SLACK) {
        measureSteps(atom, steps);
        levelSpikes(atom, steps, usual);
      }
    }
  }

  private void levelSpikes(int atom, long[] steps, long usual) {
    long[] sorted = steps.clone();
    Arrays.sort(sorted);
    // A spike makes two large steps, so the third largest shows how this atom moves otherwise.
    long own = sorted.length < 3 ? 0 : sorted[sorted.length - 3];
    long longest = JUMP * Math.max(usual, own) + SLACK;
    int last = steps.length;
    for (int frame = 0; frame <= last; frame++) {
      boolean arrives = frame == 0 ? steps[1] <= longest : steps[frame - 1] > longest;
      boolean leaves = frame == last ? steps[last - 2] <= longest : steps[frame] > longest;
      if (arrives && leaves) {
        putBetween(atom, frame, frame == 0 ? 1 : frame - 1, frame == last ? last - 1 : frame + 1);
      }
    }
  }

  private void putBetween(int atom, int frame, int before, int after) {
    int place = atom * space.components;
    int from = before * space.frameSize + place;
    distance(frame, after * space.frameSize + place, from);
    for (int c = 0; c < space.components; c++) {
      space.points[frame * space.frameSize + place + c] =
          space.points[from + c] + difference[c] / 2;
    }
  }

  /** Sets the size of an atom's step after each frame, and returns the largest. */
  private long measureSteps(int atom, long[] steps) {
    long largest = 0;
    for (int frame = 1; frame < space.frames; frame++) {
      int at = frame * space.frameSize + atom * space.components;
      steps[frame - 1] = distance(frame, at, at - space.frameSize);
      largest = Math.max(largest, steps[frame - 1]);
    }
    return largest;
  }

  /** Sets {@link #difference} to that of two points, reduced, and returns its largest component. */
  private long distance(int frame, int at, int other) {
    int[] points = space.points;
    if (difference.length == 3) {
      int x = points[at] - points[other];
      int y = points[at + 1] - points[other + 1];
      int z = points[at + 2] - points[other + 2];
      if (space.isShort(x, y, z)) {
        difference[0] = x;
        difference[1] = y;
        difference[2] = z;
        return Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z)));
      }
    }
    for (int c = 0; c < difference.length; c++) {
      difference[c] = points[at + c] - points[other + c];
    }
    space.reduce(frame, difference, 0);
    long largest = 0;
    for (int component : difference) {
      largest = Math.max(largest, Math.abs((long) component));
    }
    return largest;
  }

  private static long median(long[] values) {
    long[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[sorted.length / 2];
  }
}
