package org.tarn.standard.molecularfloat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.data.Channel;
import org.tarn.standard.internal.TwinDecoder;
import org.tarn.standard.molecularfloat.finding.EdgeFinder;
import org.tarn.standard.molecularfloat.finding.FrozenFinder;
import org.tarn.standard.molecularfloat.finding.MapFinder;
import org.tarn.standard.molecularfloat.map.ValueMap;

/**
 * Encodes one channel. Frozen and moving atoms have little in common, so they are planned apart.
 */
final class MolecularFloatEncoder implements Encoder {
  /** Enough to tell whether the motion is smooth. */
  private static final int WATCHED_ATOMS = 512;

  private final Supplier<Encoder> molecular;
  private final boolean findsEdges;
  private final FloatTileEncoder tiles;
  private final List<RangePlanner> planners = new ArrayList<>();

  /** Where the ranges of the last run start, and where the last one ends. */
  private int[] bounds = {0, 0};

  private @Nullable ValueMap watchedMap;

  MolecularFloatEncoder(Codec codec, EncoderSettings settings) {
    molecular = () -> codec.newEncoder(settings);
    findsEdges = settings.channel().name().equals(Channel.POSITIONS);
    tiles = new FloatTileEncoder(molecular.get(), findsEdges);
  }

  /**
   * Returns whether a grid's points would reach {@code molecular} in a better form than as such.
   */
  static boolean improvesOn(Tile grid) {
    ValueMap found = MapFinder.find(grid, null);
    return found.scale().digits() > 0
        || Blanks.findPattern(grid).isPresent()
        || FrozenFinder.bounds(grid).length > 2
        || EdgeFinder.find(grid.ints(), grid, found).length > 0;
  }

  @Override
  public int preferredFrames(Tile sample) {
    int[] ranges = FrozenFinder.bounds(sample);
    int moving = ranges.length > 2 && FrozenFinder.isFrozen(sample, 0) ? 1 : 0;
    int atoms = Math.min(WATCHED_ATOMS, ranges[moving + 1] - ranges[moving]);
    Tile middle = sample.copyOfAtoms((ranges[moving] + ranges[moving + 1] - atoms) / 2, atoms);
    ValueMap map = watchedMap;
    if (map == null || !MapFinder.stillServes(map, middle)) {
      map = MapFinder.find(middle, null);
    }
    watchedMap = map;
    return molecular
        .get()
        .preferredFrames(PointTiles.of(middle, map, findsEdges, new int[middle.length()]));
  }

  @Override
  public List<Segment> plan(Tile run) {
    // One frame does not show what is frozen, so it is divided as the last run was.
    bounds = run.frames() > 1 ? FrozenFinder.bounds(run) : endingAt(run.atoms());
    int ranges = bounds.length - 1;
    if (planners.size() != ranges) {
      planners.clear();
    }
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < ranges; i++) {
      if (i == planners.size()) {
        planners.add(new RangePlanner(molecular, findsEdges));
      }
      Tile range = ranges == 1 ? run : run.copyOfAtoms(bounds[i], bounds[i + 1] - bounds[i]);
      planners.get(i).plan(range, bounds[i], segments);
    }
    return segments;
  }

  private int[] endingAt(int atoms) {
    IntStream starts = Arrays.stream(bounds, 0, bounds.length - 1).filter(start -> start < atoms);
    return IntStream.concat(starts, IntStream.of(atoms)).toArray();
  }

  @Override
  public int framesPerRun(Tile planned) {
    return planners.stream().mapToInt(RangePlanner::framesPerRun).max().orElse(planned.frames());
  }

  @Override
  public byte @Nullable [] encode(Tile tile, @Nullable Model model) {
    return TwinDecoder.inJava(model) instanceof FloatModel own && own.map().fits(tile)
        ? tiles.encode(tile, own)
        : null;
  }

  @Override
  public List<Segment> replan(Tile tile, @Nullable Model model, byte[] payload) {
    return TwinDecoder.inJava(model) instanceof FloatModel own
        ? tiles.replan(tile, own, payload)
        : List.of();
  }
}
