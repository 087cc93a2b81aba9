package org.tarn.standard.molecular.fitting;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Segment;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.MolecularModel;

/** A region's model, and a watch on whether it still suits the frames that come. */
final class RegionFitter {
  /** Sampling noise accounts for this much of a change in size. */
  private static final double TOLERANCE = 0.03;

  /** A model of one copy also flatters the very frames that it was fitted to, by this much. */
  private static final double FLATTERY = 0.08;

  private static final int WATCHED_VALUES = 1 << 13;

  /** Watching is serial, so it looks at one value in this many, but at least at every few runs. */
  private static final int WATCHED_SHARE = 32;

  private static final int MOST_RUNS_UNWATCHED = 4;

  final Region region;
  private final Effort effort;
  private @Nullable MolecularModel model;
  private int fittedFrames;

  /** The watched bits per atom and frame when the model was taken. */
  private double expected;

  /** Bits that a new model might have saved since then. */
  private double regret;

  private int unwatchedFrames;

  RegionFitter(Region region, Effort effort) {
    this.region = region;
    this.effort = effort;
  }

  /** Fits a model. If there is one already, the new one must pay for itself within this run. */
  void fit(Space run) {
    Sample sample = sample(run);
    MolecularModel fresh = ModelFitter.fit(sample, effort);
    if (model == null
        || ModelFitter.dataBits(sample, model) - ModelFitter.dataBits(sample, fresh)
            > ModelFitter.modelBits(fresh) / 2) {
      model = fresh;
    }
    fittedFrames = run.frames;
    expected = watch(run, model);
    regret = 0;
  }

  /** Takes another region's model if it does as well here as there, and returns whether so. */
  boolean adopt(Space run, RegionFitter other) {
    MolecularModel offered = other.model;
    if (offered == null
        || Math.abs(other.region.period() - region.period()) > (offered.treatsAtomsAlike() ? 1 : 0)
        || offered.sites.length > 0
        || !other.canJudge(run)
        || run.frames >= 2 * other.fittedFrames) {
      return false;
    }
    fittedFrames = Math.min(run.frames, other.fittedFrames);
    double bits = watch(run, offered);
    if (Math.abs(bits - other.expected) > other.tolerance() * other.expected) {
      return false;
    }
    model = offered;
    expected = bits;
    regret = 0;
    return true;
  }

  /** Looks at new frames, and returns whether a new model is worth fitting. */
  boolean isStale(Space run) {
    if (run.frames >= 2 * fittedFrames) {
      return true;
    }
    unwatchedFrames += run.frames;
    double watched = (double) watchedFrames(run) * watchedAtoms(run, model) / region.atoms();
    if (!canJudge(run)
        || unwatchedFrames < Math.min(WATCHED_SHARE * watched, MOST_RUNS_UNWATCHED * run.frames)) {
      return false;
    }
    double change = Math.abs(watch(run, model) - expected) - tolerance() * expected;
    regret = Math.max(0, regret + change * region.atoms() * unwatchedFrames);
    unwatchedFrames = 0;
    return regret > 2 * ModelFitter.modelBits(model) + 4096;
  }

  private double tolerance() {
    boolean ownRules = model != null && region.copies() == 1 && !model.treatsAtomsAlike();
    return ownRules ? TOLERANCE + FLATTERY : TOLERANCE;
  }

  private Sample sample(Space run) {
    long perCopy = (long) region.period() * run.components * run.frames;
    long forFilters = 48L * effort.samples() / perCopy;
    long forRules = effort.samples() / Math.min(run.frames, 16);
    long copies = Math.min(Math.max(forFilters, forRules), Planner.TILE_VALUES / perCopy);
    return Sample.of(run, region, (int) copies, run.frames);
  }

  /** A shorter run has a larger share of key frames, so its size says nothing. */
  private boolean canJudge(Space run) {
    return run.frames >= watchedFrames(run);
  }

  private int watchedFrames(Space run) {
    int enough = WATCHED_VALUES / region.atoms() / run.components;
    return Math.min(fittedFrames, Math.max(enough, Math.max(4, fittedFrames / 8)));
  }

  private int watchedAtoms(Space run, @Nullable MolecularModel judged) {
    // A model that treats all atoms alike can be judged by any of them.
    int period = judged == null || judged.treatsAtomsAlike() ? 1 : region.period();
    int copies = WATCHED_VALUES / watchedFrames(run) / period / run.components;
    return Math.min(region.atoms(), Math.max(1, copies) * period);
  }

  /** Returns a model's bits per atom and frame, from a small part of the region. */
  private double watch(Space run, @Nullable MolecularModel judged) {
    boolean alike = judged == null || judged.treatsAtomsAlike();
    Region whole = alike ? new Region(region.firstAtom(), 1, region.atoms()) : region;
    int frames = watchedFrames(run);
    Sample sample = Sample.of(run, whole, watchedAtoms(run, judged) / whole.period(), frames);
    return ModelFitter.dataBits(sample, judged) / frames / region.atoms();
  }

  /** Adds the region's tiles, which hold whole molecules. */
  void addSegments(Space run, List<Segment> segments) {
    long values = (long) region.atoms() * run.components * run.frames;
    int tiles = (int) Math.min(region.copies(), (values - 1) / Planner.TILE_VALUES + 1);
    for (int first = 0; tiles > 0; tiles--) {
      int copies = (region.copies() - first) / tiles;
      int atom = region.firstAtom() + first * region.period();
      segments.add(new Segment(atom, copies * region.period(), model));
      first += copies;
    }
  }
}
