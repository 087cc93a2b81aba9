package org.tarn.standard.molecular;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Encoder;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;

/** Splits a channel where its molecules change, and keeps a model for each part. */
final class MolecularEncoder implements Encoder {
  static final int TILE_VALUES = 1 << 19;

  private static final int SHORT_SET = 32;
  private static final int LONG_SET = 256;

  private final Effort effort;
  private List<RegionFitter> regions = List.of();
  private int atoms;

  MolecularEncoder(Effort effort) {
    this.effort = effort;
  }

  /** Where motion is smooth, frames are so cheap that key frames must be rare. */
  @Override
  public int preferredFrames(Tile sample) {
    if (sample.frames() < 4) {
      return SHORT_SET;
    }
    Space space = Space.of(sample);
    Region all = new Region(0, 1, space.atoms);
    MotionFinder motion = new MotionFinder(Sample.of(space, all, 256, space.frames));
    return motion.roughness < 0.7 || motion.octaves[0] < 1 ? LONG_SET : SHORT_SET;
  }

  @Override
  public List<Segment> plan(Tile tile) {
    Space run = Space.of(tile);
    List<RegionFitter> stale = new ArrayList<>();
    if (run.atoms == atoms) {
      regions.stream().filter(region -> region.isStale(run)).forEach(stale::add);
    }
    if (run.atoms != atoms || !stale.isEmpty()) {
      divide(run, stale);
    }
    List<Segment> segments = new ArrayList<>();
    for (RegionFitter region : regions) {
      region.addSegments(run, segments);
    }
    return segments;
  }

  /** Finds the regions anew. Those that are as they were keep their models unless stale. */
  private void divide(Space run, List<RegionFitter> stale) {
    Map<Region, RegionFitter> known = new HashMap<>();
    regions.forEach(fitter -> known.put(fitter.region, fitter));
    int longest = (int) (TILE_VALUES / ((long) run.frames * run.components));
    List<RegionFitter> next = new ArrayList<>();
    for (Region region :
        RegionFinder.find(run, Math.max(1, Math.min(Program.MAX_PERIOD, longest)))) {
      RegionFitter fitter = known.get(region);
      if (fitter == null) {
        fitter = new RegionFitter(run, region, effort);
      } else if (stale.contains(fitter)) {
        fitter.refit(run);
      }
      next.add(fitter);
    }
    regions = next;
    atoms = run.atoms;
  }

  @Override
  public byte[] encode(Tile tile, @Nullable Model model) {
    Space space = Space.of(tile);
    if (model instanceof MolecularModel own && own.fits(space.atoms, space.components)) {
      TileEncoder encoder = new TileEncoder(space, own);
      if (encoder.isExact()) {
        byte[] payload = encoder.payload();
        // The first frame's ranges give a lower bound, which nearly always settles it.
        long bits = 8L * payload.length;
        if (bits <= new PackedEncoder(space, 1).bits()
            || bits <= new PackedEncoder(space, space.frames).bits()) {
          return payload;
        }
      }
    }
    return new PackedEncoder(space, space.frames).payload();
  }
}
