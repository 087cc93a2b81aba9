package org.tarn.standard.molecular.fitting;

import org.jspecify.annotations.Nullable;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.MolecularModel;

/** Prices a small part of a region's runs, to notice when its model no longer suits them. */
final class ModelWatch {
  /** Sampling noise accounts for this much of a change in size. */
  private static final double TOLERANCE = 0.03;

  /** A model of one copy also does this much better on the frames that it was fitted to. */
  private static final double OVERFIT = 0.08;

  private static final int WATCHED_VALUES = 1 << 13;

  /** Watching is serial, so it looks at one value in this many, but at least at every few runs. */
  private static final int WATCHED_SHARE = 32;

  private static final int MOST_RUNS_UNWATCHED = 4;

  private final Region region;
  private final @Nullable MolecularModel model;
  private final int runFrames;
  private final int frames;

  /** The region, as single atoms if the model treats them alike. */
  private final Region watched;

  /** The bits per atom and frame at the start: of the watched frames, and of a key frame alone. */
  private final double expected;

  private final double expectedOfKey;

  /** Bits that a new model might have saved since then. */
  private double regret;

  private int unwatchedFrames;

  /** Takes its measure from the first frames of a run, as suits runs of a length. */
  ModelWatch(Space run, int runFrames, Region region, @Nullable MolecularModel model) {
    this.region = region;
    this.model = model;
    this.runFrames = runFrames;
    int enough = WATCHED_VALUES / region.atoms() / run.components;
    frames = Math.min(runFrames, Math.max(enough, Math.max(4, runFrames / 8)));
    boolean alike = model == null || model.treatsAtomsAlike();
    watched = alike ? new Region(region.firstAtom(), 1, region.atoms()) : region;
    expected = bits(run, frames);
    expectedOfKey = frames == 1 ? expected : bits(run, 1);
  }

  /** Returns a watch on another region, if the model does as well there as here. */
  @Nullable ModelWatch sharedWith(Space run, Region other) {
    if (run.frames < frames) {
      return null;
    }
    ModelWatch there = new ModelWatch(run, Math.min(run.frames, runFrames), other, model);
    return Math.abs(there.expected - expected) <= tolerance() * expected ? there : null;
  }

  /** Looks at the next run, and returns whether a new model is worth fitting. */
  boolean isStale(Space run) {
    // In a shorter run the key frame has a larger share, so only that frame can be compared.
    int compared = run.frames >= frames ? frames : 1;
    double before = run.frames >= frames ? expected : expectedOfKey;
    unwatchedFrames += run.frames;
    double effort = (double) compared * copies(run, compared) / watched.copies();
    if (unwatchedFrames < Math.min(WATCHED_SHARE * effort, MOST_RUNS_UNWATCHED * run.frames)) {
      return false;
    }
    double change = Math.abs(bits(run, compared) - before) - tolerance() * before;
    regret = Math.max(0, regret + change * region.atoms() * unwatchedFrames);
    unwatchedFrames = 0;
    return regret > 2 * ModelFitter.modelBits(model) + 4096;
  }

  private double tolerance() {
    boolean ownRules = model != null && region.copies() == 1 && !model.treatsAtomsAlike();
    return ownRules ? TOLERANCE + OVERFIT : TOLERANCE;
  }

  private int copies(Space run, int compared) {
    int fitting = WATCHED_VALUES / compared / watched.period() / run.components;
    return Math.min(watched.copies(), Math.max(1, fitting));
  }

  private double bits(Space run, int compared) {
    Sample sample = Sample.of(run, watched, copies(run, compared), compared);
    return ModelFitter.dataBits(sample, model) / compared / region.atoms();
  }
}
