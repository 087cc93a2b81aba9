package org.tarn.standard.molecular.fitting;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Segment;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.MolecularModel;

/**
 * A region's model. One that was fitted to a short run is fitted again each time that twice as many
 * frames have gone by, until it has seen enough. After that it is kept while it suits the frames.
 */
final class RegionFitter {
  /** A model that has seen this many frames gains little from more. */
  static final int ENOUGH_FRAMES = 32;

  /** A history holds as many copies as a fit to this many frames wants. */
  private static final int HISTORY_COPIES_FOR = 8;

  final Region region;
  private final Effort effort;
  private @Nullable MolecularModel model;
  private @Nullable RunCosts costs;
  private @Nullable ModelWatch watch;
  private @Nullable History history;
  private int learnedFrames;

  RegionFitter(Region region, Effort effort) {
    this.region = region;
    this.effort = effort;
  }

  /** Returns what short runs cost, once the region has been fitted or has adopted a model. */
  RunCosts costs() {
    return Objects.requireNonNull(costs);
  }

  boolean hasBonds() {
    return model != null && (model.key.hasBonds() || model.steady.hasBonds());
  }

  /** Returns the values that each frame adds to a history. */
  long historyValues(Space run) {
    return (long) sampleCopies(run, HISTORY_COPIES_FOR) * region.period() * run.components;
  }

  /** Looks at the next run, and returns whether a new model is worth fitting. */
  boolean isStale(Space run) {
    if (history != null) {
      history.add(run);
    }
    return framesAtHand(run) >= 2 * learnedFrames
        || (history != null && history.isFull())
        || (history == null && Objects.requireNonNull(watch).isStale(run));
  }

  /** Returns whether the next fit would see more frames than this run has. */
  boolean learnsFromHistory(Space run) {
    return framesAtHand(run) > run.frames;
  }

  /** Fits a model. If there is one already, the new one must pay for itself. */
  void fit(Space run, int historyFrames) {
    int frames = framesAtHand(run);
    Sample sample =
        history != null && learnsFromHistory(run)
            ? history.sample(sampleCopies(run, frames), run)
            : Sample.of(run, region, sampleCopies(run, frames), frames);
    MolecularModel fresh = ModelFitter.fit(sample, effort);
    if (model == null || paysToReplace(sample, fresh)) {
      model = fresh;
    }
    costs = new RunCosts(sample.space(), model);
    watch = new ModelWatch(run, run.frames, region, model);
    learned(run, historyFrames);
  }

  private boolean paysToReplace(Sample sample, @Nullable MolecularModel fresh) {
    double saved = ModelFitter.dataBits(sample, model) - ModelFitter.dataBits(sample, fresh);
    return saved > ModelFitter.modelBits(fresh) / 2;
  }

  /** Takes another region's model if it does as well here as there, and returns whether so. */
  boolean adopt(Space run, RegionFitter other, int historyFrames) {
    MolecularModel offered = other.model;
    if (offered == null
        || Math.abs(other.region.period() - region.period()) > (offered.treatsAtomsAlike() ? 1 : 0)
        || offered.sites.length > 0
        || framesAtHand(run) >= 2 * other.learnedFrames) {
      return false;
    }
    ModelWatch shared = Objects.requireNonNull(other.watch).sharedWith(run, region);
    if (shared == null) {
      return false;
    }
    model = offered;
    costs = other.costs;
    watch = shared;
    learned(run, historyFrames);
    return true;
  }

  private int framesAtHand(Space run) {
    return history == null ? run.frames : Math.max(run.frames, history.frames());
  }

  /** Starts, keeps or ends the history, by whether it could still teach much more. */
  private void learned(Space run, int historyFrames) {
    learnedFrames = framesAtHand(run);
    if (4 * learnedFrames >= 3 * historyFrames || (history != null && history.isFull())) {
      history = null;
    } else if (history == null) {
      history = new History(region, sampleCopies(run, HISTORY_COPIES_FOR), historyFrames);
      history.add(run);
    }
  }

  private int sampleCopies(Space run, int frames) {
    long perCopy = (long) region.period() * run.components * frames;
    long forFilters = 48L * effort.samples() / perCopy;
    long forRules = effort.samples() / Math.min(frames, 16);
    long copies = Math.min(Math.max(forFilters, forRules), Planner.TILE_VALUES / perCopy);
    return (int) Math.max(1, Math.min(copies, region.copies()));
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
