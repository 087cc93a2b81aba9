package org.tarn.standard.molecular.fitting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tarn.codec.Segment;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.Program;

/** Splits a channel where its molecules change, and keeps a model for each part. */
public final class Planner {
  /** The most values in a tile, unless one atom has more. */
  static final int TILE_VALUES = 1 << 19;

  private static final int REMEMBERED_FITS = 12;

  /** The most values that the regions' histories hold together: 32 MiB. */
  private static final int HISTORY_VALUES = 1 << 23;

  private final Effort effort;
  private List<RegionFitter> regions = List.of();
  private int atoms;
  private int framesPerRun = 1;

  /** The latest regions to get a model of their own, which like regions may share. */
  private final Deque<RegionFitter> recent = new ArrayDeque<>();

  public Planner(Effort effort) {
    this.effort = effort;
  }

  public List<Segment> plan(Space run) {
    Set<RegionFitter> stale = new HashSet<>();
    if (run.atoms == atoms) {
      regions.stream().filter(region -> region.isStale(run)).forEach(stale::add);
    }
    if (run.atoms != atoms || !stale.stream().allMatch(region -> region.learnsFromHistory(run))) {
      fitRegions(run, find(run), stale);
    } else if (!stale.isEmpty()) {
      // Boundaries can differ from frame to frame, and a region that moved would lose its history.
      fitRegions(run, regions.stream().map(fitter -> fitter.region).toList(), stale);
    }
    List<Segment> segments = new ArrayList<>();
    for (RegionFitter region : regions) {
      region.addSegments(run, segments);
    }
    framesPerRun = RunLength.choose(regions, segments.size(), run.frames);
    return segments;
  }

  /** Returns the most frames for a tile of the run that was planned last. */
  public int framesPerRun() {
    return framesPerRun;
  }

  /** Regions that are as they were keep their models unless stale. */
  private void fitRegions(Space run, List<Region> found, Set<RegionFitter> stale) {
    Map<Region, RegionFitter> known = new HashMap<>();
    regions.forEach(fitter -> known.put(fitter.region, fitter));
    recent.removeAll(stale);
    List<RegionFitter> next = new ArrayList<>();
    for (Region region : found) {
      next.add(known.containsKey(region) ? known.get(region) : new RegionFitter(region, effort));
    }
    long historyValues = next.stream().mapToLong(fitter -> fitter.historyValues(run)).sum();
    int historyFrames = (int) Math.min(RegionFitter.ENOUGH_FRAMES, HISTORY_VALUES / historyValues);
    for (RegionFitter fitter : next) {
      if (!known.containsKey(fitter.region) || stale.contains(fitter)) {
        fit(run, fitter, historyFrames);
      }
    }
    regions = next;
    atoms = run.atoms;
  }

  private void fit(Space run, RegionFitter fitter, int historyFrames) {
    for (RegionFitter other : recent) {
      if (fitter.adopt(run, other, historyFrames)) {
        return;
      }
    }
    fitter.fit(run, historyFrames);
    recent.addFirst(fitter);
    if (recent.size() > REMEMBERED_FITS) {
      recent.removeLast();
    }
  }

  /** The rows of a crystal repeat too, but its atoms are better off with a site each. */
  private List<Region> find(Space run) {
    long fitting = TILE_VALUES / ((long) run.frames * run.components);
    int longest = (int) Math.max(1, Math.min(Program.MAX_PERIOD, fitting));
    List<Region> found = new ArrayList<>();
    for (Region region : RegionFinder.find(run, longest)) {
      if (region.copies() > 1 && MotionFinder.isAtomicSolid(run, region)) {
        RegionFinder.addIrregular(found, region.firstAtom(), region.end(), longest);
      } else {
        found.add(region);
      }
    }
    return found;
  }
}
