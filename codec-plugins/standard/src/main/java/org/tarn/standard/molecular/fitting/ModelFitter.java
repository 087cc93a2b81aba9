package org.tarn.standard.molecular.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.ModelWriter;
import org.tarn.standard.molecular.model.MolecularModel;
import org.tarn.standard.molecular.model.Program;

/** Fits the models that might suit a region, and keeps the one that is smallest with its data. */
final class ModelFitter {
  private static final int[] NO_SITES = {};
  private static final int[] ONE_ATOM = {0};

  /** What the container adds to a model. */
  private static final int BLOCK_BITS = 8 * 48;

  /** Molecules up to this size are also tried from their middle outwards. */
  private static final int SMALL_MOLECULE = 8;

  private ModelFitter() {}

  /** Returns null if plain bit packing is smallest. */
  static @Nullable MolecularModel fit(Sample sample, Effort effort) {
    boolean tiny = dataBits(sample, null) <= BLOCK_BITS;
    return tiny ? null : smallest(sample, candidates(sample, effort), sample.expectedRuns());
  }

  /** Returns the model that is smallest with the data of so many samples, or null for packing. */
  static @Nullable MolecularModel smallest(Sample sample, List<MolecularModel> models, int uses) {
    MolecularModel best = null;
    double fewest = dataBits(sample, null);
    for (MolecularModel model : models) {
      double bits = dataBits(sample, model) + modelBits(model) / uses;
      if (bits < fewest) {
        fewest = bits;
        best = model;
      }
    }
    return best;
  }

  /** Estimates the bits of all the copies of a sample's region, over the sample's frames. */
  static double dataBits(Sample sample, @Nullable MolecularModel model) {
    Space space = sample.space();
    double perAtom =
        sample.runFrames() < space.frames
            ? new RunCosts(space, model).inRunsOf(sample.runFrames())
            : Arrays.stream(RunCosts.bitsByFrame(space, model)).sum() / space.atoms;
    return perAtom * sample.allCopies() * sample.period();
  }

  static double modelBits(@Nullable MolecularModel model) {
    return model == null ? 0 : 8.0 * model.bytes().length + BLOCK_BITS;
  }

  /** Fits the smallest kind of model: every atom is free, and all are treated alike. */
  static MolecularModel withoutBonds(Sample sample, Effort effort) {
    GroupFitter alike = new GroupFitter(sample.asAtoms(), effort);
    Program key = Program.of(alike.key(ONE_ATOM, NO_SITES).group());
    Program steady =
        sample.space().frames == 1 ? key : Program.of(alike.steady(ONE_ATOM, NO_SITES).group());
    return ModelWriter.write(0, NO_SITES, key, steady);
  }

  private static List<MolecularModel> candidates(Sample sample, Effort effort) {
    List<MolecularModel> models = new ArrayList<>(List.of(withoutBonds(sample, effort)));
    int frames = sample.space().frames;
    if (sample.copies() * frames < 4) {
      return models;
    }
    MotionFinder motion = frames == 1 ? null : new MotionFinder(sample);
    ProgramFitter programs = new ProgramFitter(sample, effort, motion);
    if (motion != null && motion.sites.length > 0) {
      models.add(programs.withSites(motion.sites, false));
      models.add(programs.withSites(motion.sites, true));
    }
    int[] order = IntStream.range(0, sample.period()).toArray();
    models.add(programs.withBonds(order));
    if (sample.allCopies() > 1 && sample.period() <= SMALL_MOLECULE) {
      int[] outwards = fromMiddle(sample);
      if (!Arrays.equals(order, outwards)) {
        models.add(programs.withBonds(outwards));
      }
    }
    return models;
  }

  /** Returns the most central atom, then the others from far to near: virtual sites come last. */
  private static int[] fromMiddle(Sample sample) {
    int period = sample.period();
    double[][] distances = new double[period][period];
    double[] sums = new double[period];
    for (int a = 0; a < period; a++) {
      for (int b = 0; b < period; b++) {
        distances[a][b] = Math.sqrt(sample.space().squaredDistance(a, b));
        sums[a] += distances[a][b];
      }
    }
    List<Integer> atoms = new ArrayList<>(IntStream.range(0, period).boxed().toList());
    int middle = Collections.min(atoms, Comparator.comparingDouble(atom -> sums[atom]));
    // Distances within a few percent count as equal, so that twins keep their order.
    double unit = sums[middle] / period / 8 + 1;
    atoms.sort(
        Comparator.comparingDouble(
            atom ->
                atom == middle ? -Double.MAX_VALUE : -Math.rint(distances[middle][atom] / unit)));
    return atoms.stream().mapToInt(Integer::intValue).toArray();
  }
}
