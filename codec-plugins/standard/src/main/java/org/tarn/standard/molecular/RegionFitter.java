package org.tarn.standard.molecular;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Segment;

/** A region's model, and a watch on whether it still suits the frames that come. */
final class RegionFitter {
  /** Sampling noise and overfitting account for this much of a rise in size. */
  private static final double TOLERANCE = 0.04;

  private static final int WATCHED_VALUES = 1 << 13;

  final Region region;
  private final Effort effort;
  private @Nullable MolecularModel model;
  private int fittedFrames;

  /** The watched bits per frame when the model was last judged. */
  private double expected;

  /** Bits that a new model might have saved since then. */
  private double regret;

  RegionFitter(Space run, Region region, Effort effort) {
    this.region = region;
    this.effort = effort;
    model = ModelFitter.fit(sample(run), effort);
    reset(run);
  }

  private Sample sample(Space run) {
    long values = 48L * effort.samples();
    long perCopy = (long) region.period() * run.components * run.frames;
    int copies = (int) Math.max(values / perCopy, effort.samples() / Math.min(run.frames, 4) / 4);
    long most = MolecularEncoder.TILE_VALUES / perCopy;
    return Sample.of(run, region, (int) Math.min(copies, most), run.frames);
  }

  private void reset(Space run) {
    fittedFrames = run.frames;
    expected = watch(run);
    regret = 0;
  }

  /** Returns the bits per frame of the region, from a small part of it. */
  private double watch(Space run) {
    int frames = Math.min(run.frames, watchedFrames(run));
    // A model that treats all atoms alike can be judged by any of them.
    boolean alike = model == null || model.treatsAtomsAlike();
    Region watched = alike ? new Region(region.firstAtom(), 1, region.atoms()) : region;
    int copies = WATCHED_VALUES / frames / watched.period() / run.components;
    return ModelFitter.dataBits(Sample.of(run, watched, copies, frames), model) / frames;
  }

  private int watchedFrames(Space run) {
    int frames = Math.max(4, fittedFrames / 8);
    return Math.max(frames, WATCHED_VALUES / region.atoms() / run.components);
  }

  /** Looks at new frames, and returns whether a new model is worth fitting. */
  boolean isStale(Space run) {
    if (run.frames >= 2 * fittedFrames) {
      return true;
    }
    if (run.frames < Math.min(fittedFrames, watchedFrames(run))) {
      return false;
    }
    double change = Math.abs(watch(run) - expected) - TOLERANCE * expected;
    regret = Math.max(0, regret + change * run.frames);
    return regret > 2 * ModelFitter.modelBits(model) + 4096;
  }

  /** Fits a new model, and takes it if it pays within a few runs like this one. */
  void refit(Space run) {
    Sample sample = sample(run);
    MolecularModel fresh = ModelFitter.fit(sample, effort);
    double saved = ModelFitter.dataBits(sample, model) - ModelFitter.dataBits(sample, fresh);
    if (saved > ModelFitter.modelBits(fresh)) {
      model = fresh;
    }
    reset(run);
  }

  /** Adds the region's tiles, which hold whole molecules. */
  void addSegments(Space run, List<Segment> segments) {
    long values = (long) region.atoms() * run.components * run.frames;
    int tiles = (int) Math.min(region.copies(), (values - 1) / MolecularEncoder.TILE_VALUES + 1);
    for (int first = 0; tiles > 0; tiles--) {
      int copies = (region.copies() - first) / tiles;
      int atom = region.firstAtom() + first * region.period();
      segments.add(new Segment(atom, copies * region.period(), model));
      first += copies;
    }
  }
}
