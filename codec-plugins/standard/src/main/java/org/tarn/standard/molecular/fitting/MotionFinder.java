package org.tarn.standard.molecular.fitting;

import java.util.Arrays;
import org.tarn.standard.molecular.encoding.Prices;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.FieldWriter;
import org.tarn.standard.molecular.model.Rule;

/** Measures how each atom of a sample's molecule moves, and sorts the atoms into classes by it. */
public final class MotionFinder {
  /**
   * For one coordinate: sums of squares of its steps, their changes and its strays from the mean.
   */
  private record Path(double steps, double changes, double strays, double mean) {
    static Path of(int[] moves, int component, int components) {
      double steps = 0;
      double changes = 0;
      double before = 0;
      double place = 0;
      double sum = 0;
      double squares = 0;
      int frames = moves.length / components;
      for (int at = components + component; at < moves.length; at += components) {
        double move = moves[at];
        steps += move * move;
        changes += (move - before) * (move - before);
        before = move;
        place += move;
        sum += place;
        squares += place * place;
      }
      return new Path(steps, changes, Math.max(0, squares - sum * sum / frames), sum / frames);
    }
  }

  private static final int MOST_CLASSES = 12;

  /** Fewer frames do not show whether an atom stays. */
  private static final int FEWEST_FRAMES = 8;

  /** Molecules up to this size have a class for each atom. */
  private static final int SMALL_MOLECULE = 8;

  /** For each atom, the binary logarithm of its typical step, or change of step if that is less. */
  public final double[] octaves;

  /** Each atom's mean place, if the sample has one copy and most atoms stay near theirs. */
  public final int[] sites;

  /** The mean square of a change of step, over that of a step: 2 for diffusion, 3 for noise. */
  public final double roughness;

  /** Whether many atoms stay near their mean places. */
  final boolean solid;

  private final boolean[] anchored;

  /** Measures a sample of at least two frames. */
  public MotionFinder(Sample sample) {
    Space space = sample.space();
    int components = space.components;
    double[] steps = new double[sample.period()];
    double[] changes = new double[sample.period()];
    double[] strays = new double[sample.period()];
    int[] means = new int[space.frameSize];
    int[] moves = new int[space.frames * components];
    for (int place = 0; place < space.frameSize; place += components) {
      measureMoves(space, place, moves);
      int atom = place / components % sample.period();
      for (int c = 0; c < components; c++) {
        Path path = Path.of(moves, c, components);
        steps[atom] += path.steps;
        changes[atom] += path.changes;
        strays[atom] += path.strays;
        means[place + c] = space.points[place + c] + (int) Math.rint(path.mean);
      }
    }
    double values = (double) sample.copies() * components * (space.frames - 1);
    octaves = new double[sample.period()];
    anchored = new boolean[sample.period()];
    int anchors = 0;
    for (int atom = 0; atom < octaves.length; atom++) {
      octaves[atom] = Prices.log2(Math.min(steps[atom], changes[atom]) / values + 0.01) / 2;
      anchored[atom] = strays[atom] <= 0.9 * steps[atom];
      anchors += anchored[atom] ? 1 : 0;
    }
    solid = space.frames >= FEWEST_FRAMES && 4 * anchors > octaves.length;
    sites = solid && sample.allCopies() == 1 ? means : new int[0];
    roughness = (Arrays.stream(changes).sum() + 2) / (Arrays.stream(steps).sum() + 1);
  }

  private static void measureMoves(Space space, int place, int[] moves) {
    int components = space.components;
    for (int frame = 1; frame < space.frames; frame++) {
      int at = frame * space.frameSize + place;
      for (int c = 0; c < components; c++) {
        moves[frame * components + c] =
            space.points[at + c] - space.points[at + c - space.frameSize];
      }
      space.reduce(frame, moves, frame * components);
    }
  }

  /**
   * Returns whether a region's atoms stay in place, and move as much against each other as alone.
   */
  static boolean isAtomicSolid(Space run, Region region) {
    if (run.frames < FEWEST_FRAMES) {
      return false;
    }
    Sample sample = Sample.of(run, region, 1 + 256 / region.period(), run.frames);
    MotionFinder motion = new MotionFinder(sample);
    if (!motion.solid) {
      return false;
    }
    ParentFinder parents = new ParentFinder(sample);
    int bonded = 0;
    for (int atom = 0; atom < region.period(); atom++) {
      double step = StrictMath.pow(2, motion.octaves[atom]);
      bonded += parents.chooseParent(atom, step / 2) == Rule.NONE ? 0 : 1;
    }
    return 4 * bonded < region.period();
  }

  /** Returns each atom's class, a small number. Atoms of one class can share a group. */
  int[] classes(boolean bySites) {
    int[] classes = new int[octaves.length];
    if (octaves.length <= SMALL_MOLECULE) {
      Arrays.setAll(classes, atom -> atom);
      return classes;
    }
    double[] sorted = octaves.clone();
    Arrays.sort(sorted);
    double middle = sorted[sorted.length / 2];
    double width = Math.max(0.6, (sorted[sorted.length - 1] - sorted[0]) / (MOST_CLASSES - 2));
    for (int atom = 0; atom < classes.length; atom++) {
      int size = (int) Math.rint((octaves[atom] - middle) / width);
      classes[atom] = 2 * FieldWriter.fold(size) + (bySites && !anchored[atom] ? 1 : 0);
    }
    return classes;
  }
}
