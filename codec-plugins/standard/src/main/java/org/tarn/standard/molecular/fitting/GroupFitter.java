package org.tarn.standard.molecular.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.tarn.standard.molecular.encoding.Prices;
import org.tarn.standard.molecular.kernels.FreeAtoms;
import org.tarn.standard.molecular.kernels.Rounding;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.Group;

/** Fits the base, filters and tables of a group of free atoms. */
final class GroupFitter {
  /** A group, and the bits that it takes for one atom in one frame. */
  record Fit(Group group, double bits) {}

  private static final int[] ORDERS = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32};

  /** Bits per value that a tap must save to be worth the decoder's time. */
  private static final double TAP_PRICE = 0.001;

  /** The same for having a filter at all. */
  private static final double FILTER_PRICE = 0.015;

  private final Sample sample;
  private final Space space;
  private final Effort effort;

  GroupFitter(Sample sample, Effort effort) {
    this.sample = sample;
    this.space = sample.space();
    this.effort = effort;
  }

  /** Fits a group for the first frame of a tile. Every frame of the sample stands for one. */
  Fit key(int[] atoms, int[] sites) {
    Fit best = null;
    for (Group.Base base : bases(sites, Group.Base.CHAIN, Group.Base.ZERO)) {
      int[][] offsets = offsets(base, atoms, sites, 0);
      Group.Stage stage = new Group.Stage(new int[0], new int[tableCount(offsets)]);
      double bits = fitTables(stage, offsets, 0, offsets.length);
      if (best == null || bits < best.bits) {
        best = new Fit(new Group(base, List.of(stage)), bits);
      }
    }
    return Objects.requireNonNull(best);
  }

  /** Fits a group for the later frames, of which the sample has at least one. */
  Fit steady(int[] atoms, int[] sites) {
    int[][] steps = offsets(Group.Base.PREVIOUS_FRAME, atoms, sites, 1);
    Fit best = fit(Group.Base.PREVIOUS_FRAME, steps, atoms.length);
    double stepSize = meanSize(steps, 0, 1);
    for (Group.Base base : bases(sites, Group.Base.CHAIN, Group.Base.ZERO)) {
      int[][] offsets = offsets(base, atoms, sites, 1);
      if (meanSize(offsets, 0, 1) < (base == Group.Base.CHAIN ? 0.95 : 1.5) * stepSize) {
        Fit other = fit(base, offsets, atoms.length);
        // A site is the mean of these very frames, so it will predict later ones less well.
        double flattery = base == Group.Base.SITE ? 1.5 * space.components / space.frames : 0;
        if (other.bits + flattery < best.bits) {
          best = other;
        }
      }
    }
    return best;
  }

  private static List<Group.Base> bases(int[] sites, Group.Base... others) {
    return sites.length > 0 ? List.of(Group.Base.SITE) : List.of(others);
  }

  /** Returns, by frame, the offsets of as many of the atoms' copies as the effort allows. */
  private int[][] offsets(Group.Base base, int[] atoms, int[] sites, int firstFrame) {
    int copies = sample.copies();
    int members = atoms.length * copies;
    int frames = firstFrame == 0 ? Math.min(space.frames, 4) : space.frames - 1;
    int budget = (firstFrame == 0 ? 3 : 16) * effort.samples() / space.components;
    int taken = Math.min(members, Math.max(1, budget / frames));
    int components = space.components;
    int[][] offsets = new int[frames][taken * components];
    for (int i = 0; i < taken; i++) {
      int member = (int) ((2L * i + 1) * members / (2L * taken));
      int place = sample.place(atoms[member / copies], member % copies);
      int before = Math.max(0, member - 1);
      int chain = sample.place(atoms[before / copies], before % copies);
      for (int row = 0; row < frames; row++) {
        int frame = firstFrame == 0 ? row * (space.frames / frames) : row + 1;
        int start = frame * space.frameSize;
        for (int c = 0; c < components; c++) {
          int origin =
              switch (base) {
                case ZERO -> 0;
                case CHAIN -> member == 0 ? 0 : space.points[start + chain + c];
                case SITE -> sites[place + c];
                case PREVIOUS_FRAME -> space.points[start - space.frameSize + place + c];
              };
          offsets[row][i * components + c] = space.points[start + place + c] - origin;
        }
        space.reduce(frame, offsets[row], i * components);
      }
    }
    return offsets;
  }

  private static double meanSize(int[][] offsets, int first, int step) {
    double sum = 0;
    int count = 0;
    for (int[] row : offsets) {
      for (int i = first; i < row.length; i += step, count++) {
        sum += Math.abs((double) row[i]);
      }
    }
    return sum / count + 0.1;
  }

  /** Gives each component its own table if their sizes differ. */
  private int tableCount(int[][] offsets) {
    if (space.components > Group.MAX_TABLES) {
      return 1;
    }
    double[] sizes = new double[space.components];
    Arrays.setAll(sizes, component -> meanSize(offsets, component, space.components));
    Arrays.sort(sizes);
    return sizes[sizes.length - 1] > 1.25 * sizes[0] ? space.components : 1;
  }

  private Fit fit(Group.Base base, int[][] offsets, int atoms) {
    int tables = tableCount(offsets);
    double series = (double) atoms * sample.allCopies() * space.components;
    List<Group.Stage> stages = new ArrayList<>();
    stages.add(new Group.Stage(new int[0], new int[tables]));
    int longest = Math.min(effort.order(), offsets.length / 2);
    LeastSquares filters = correlate(offsets, Math.min(longest, 4));
    // Frames far apart are the common case, and need no long search.
    if (longest > 4 && gain(filters, 1, 4) > 0.02) {
      filters = correlate(offsets, longest);
    } else {
      longest = Math.min(longest, 4);
    }
    int last = 0;
    for (int order : ORDERS) {
      double saved =
          order > longest
              ? 0
              : gain(filters, last, order)
                  - TAP_PRICE * (order - last)
                  - (last == 0 ? FILTER_PRICE : 0);
      if (saved * series * (offsets.length - order) > 18 * order + 9 * tables + 16) {
        stages.add(new Group.Stage(taps(filters.weights(order)), new int[tables]));
        last = order;
      }
    }
    double bits = 0;
    for (int i = 0; i < stages.size(); i++) {
      int from = stages.get(i).taps.length;
      int to = i + 1 < stages.size() ? stages.get(i + 1).taps.length : offsets.length;
      bits += fitTables(stages.get(i), offsets, from, to) * (to - from);
    }
    return new Fit(new Group(base, stages), bits / offsets.length);
  }

  private static double gain(LeastSquares filters, int shorter, int longer) {
    return Prices.log2((filters.variance(shorter) + 0.02) / (filters.variance(longer) + 0.02)) / 2;
  }

  private static LeastSquares correlate(int[][] offsets, int order) {
    LeastSquares filters = new LeastSquares(order);
    double[] row = new double[order + 1];
    boolean[] jumps = findJumps(offsets);
    for (int frame = order; frame < offsets.length; frame++) {
      for (int i = 0; i < offsets[frame].length; i++) {
        if (jumps[i]) {
          continue;
        }
        for (int tap = 0; tap < order; tap++) {
          row[tap] = offsets[frame - 1 - tap][i];
        }
        row[order] = offsets[frame][i];
        filters.add(row);
      }
    }
    return filters;
  }

  /** Marks each series with an offset so large that it alone would decide a least-squares fit. */
  private static boolean[] findJumps(int[][] offsets) {
    long[] largest = new long[offsets[0].length];
    for (int[] row : offsets) {
      for (int i = 0; i < row.length; i++) {
        largest[i] = Math.max(largest[i], Math.abs((long) row[i]));
      }
    }
    long[] sorted = largest.clone();
    Arrays.sort(sorted);
    long limit = 8 * sorted[sorted.length * 7 / 8] + 16;
    boolean[] jumps = new boolean[largest.length];
    for (int i = 0; i < jumps.length; i++) {
      jumps[i] = largest[i] > limit;
    }
    return jumps;
  }

  private static int[] taps(double[] weights) {
    int[] taps = new int[weights.length];
    Arrays.setAll(taps, i -> (int) Math.rint(weights[i] * (1 << Group.TAP_BITS)));
    return taps;
  }

  /** Sets a stage's tables from the frames that it serves, and returns its bits per atom. */
  private double fitTables(Group.Stage stage, int[][] offsets, int from, int to) {
    int tables = stage.tables.length;
    int perFrame = offsets[0].length / tables;
    // An early stage serves too few frames to fit a table to, so later frames are added.
    int end = Math.min(offsets.length, Math.max(to, from + effort.samples() / perFrame));
    int step = Math.max(1, (end - from) * perFrame / (4 * effort.samples()));
    int count = ((end - from - 1) / step + 1) * perFrame;
    int[] residuals = new int[count];
    int[] phases = new int[count];
    double bits = 0;
    for (int table = 0; table < tables; table++) {
      int n = 0;
      for (int frame = from; frame < end; frame += step) {
        for (int i = table; i < offsets[frame].length; i += tables) {
          float sum = 0;
          for (int tap = 0; tap < stage.taps.length; tap++) {
            sum += FreeAtoms.weight(stage.taps[tap]) * (float) offsets[frame - 1 - tap][i];
          }
          int eighths = Rounding.eighths(sum);
          phases[n] = Rounding.phase(eighths);
          residuals[n++] = Rounding.residual(eighths, offsets[frame][i]);
        }
      }
      TableFitter.Fit fit = TableFitter.phased(residuals, phases);
      stage.tables[table] = fit.table();
      bits += fit.bits() / count;
    }
    return bits * space.components / tables;
  }
}
