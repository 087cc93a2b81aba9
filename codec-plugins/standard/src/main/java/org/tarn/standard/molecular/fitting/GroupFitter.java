package org.tarn.standard.molecular.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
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

  /** A first look at a base takes one frame in so many. */
  private static final int GLANCE = 8;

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
      int[][] offsets = offsets(base, atoms, sites, 0, 1);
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
    int[][] steps = offsets(Group.Base.PREVIOUS_FRAME, atoms, sites, 1, 1);
    Fit best = fit(Group.Base.PREVIOUS_FRAME, steps, atoms.length);
    double stepSize = meanSize(steps, 0, 1);
    for (Group.Base base : bases(sites, Group.Base.CHAIN, Group.Base.ZERO)) {
      double worthwhile = (base == Group.Base.CHAIN ? 0.95 : 1.5) * stepSize;
      // A few frames rule most bases out.
      if (meanSize(offsets(base, atoms, sites, 1, GLANCE), 0, 1) > 2 * worthwhile) {
        continue;
      }
      int[][] offsets = offsets(base, atoms, sites, 1, 1);
      if (meanSize(offsets, 0, 1) < worthwhile) {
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
  private int[][] offsets(Group.Base base, int[] atoms, int[] sites, int firstFrame, int stride) {
    int copies = sample.copies();
    int members = atoms.length * copies;
    int frames = firstFrame == 0 ? Math.min(space.frames, 4) : space.frames - 1;
    int budget = (firstFrame == 0 ? 3 : 16) * effort.samples() / space.components;
    int taken = Math.min(members, Math.max(1, budget / frames));
    int[] places = new int[taken];
    int[] chained = new int[taken];
    for (int i = 0; i < taken; i++) {
      int member = (int) ((2L * i + 1) * members / (2L * taken));
      places[i] = sample.place(atoms[member / copies], member % copies);
      chained[i] =
          member == 0 ? -1 : sample.place(atoms[(member - 1) / copies], (member - 1) % copies);
    }
    int[][] offsets = new int[(frames - 1) / stride + 1][];
    for (int row = 0; row < frames; row += stride) {
      int frame = firstFrame == 0 ? row * (space.frames / frames) : row + 1;
      int start = frame * space.frameSize;
      offsets[row / stride] =
          switch (base) {
            case ZERO -> offsetsIn(frame, places, null, 0, places);
            case CHAIN -> offsetsIn(frame, places, space.points, start, chained);
            case SITE -> offsetsIn(frame, places, sites, 0, places);
            case PREVIOUS_FRAME ->
                offsetsIn(frame, places, space.points, start - space.frameSize, places);
          };
    }
    return offsets;
  }

  /** Takes the bases from an array, at {@code first} plus each origin that is not negative. */
  private int[] offsetsIn(
      int frame, int[] places, int @Nullable [] bases, int first, int[] origins) {
    int components = space.components;
    int start = frame * space.frameSize;
    int[] offsets = new int[places.length * components];
    for (int i = 0, at = 0; i < places.length; i++, at += components) {
      for (int c = 0; c < components; c++) {
        int origin = bases == null || origins[i] < 0 ? 0 : bases[first + origins[i] + c];
        offsets[at + c] = space.points[start + places[i] + c] - origin;
      }
      space.reduce(frame, offsets, at);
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
    Correlations correlations = new Correlations(offsets);
    LeastSquares filters = correlations.filters(Math.min(longest, 4));
    // Frames far apart are the common case, and need no long search.
    if (longest > 4 && gain(filters, 1, 4) > 0.02) {
      filters = correlations.filters(longest);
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
