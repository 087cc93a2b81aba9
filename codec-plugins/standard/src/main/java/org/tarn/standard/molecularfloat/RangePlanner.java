package org.tarn.standard.molecularfloat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Encoder;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.standard.molecularfloat.finding.MapFinder;
import org.tarn.standard.molecularfloat.map.Splitter;
import org.tarn.standard.molecularfloat.map.ValueMap;
import org.tarn.standard.molecularfloat.map.WholeScale;

/** Keeps a map for a range of atoms, and lets {@code molecular} plan the tiles of its points. */
final class RangePlanner {
  private static final ValueMap NO_MAP = new ValueMap(new WholeScale(0), 1, List.of());

  /** A map that misses nothing may still have become worse than another, but seldom. */
  private static final int RUNS_PER_SEARCH = 16;

  private final Supplier<Encoder> molecular;
  private final boolean findsEdges;

  /** Has learned from points on the grid of {@link #map}. */
  private Encoder planner;

  private @Nullable ValueMap map;

  /** The models of the last run. The writer knows a model again by its identity. */
  private Map<FloatModel, FloatModel> models = Map.of();

  private int[] points = {};
  private int framesPerRun;
  private long runs;

  RangePlanner(Supplier<Encoder> molecular, boolean findsEdges) {
    this.molecular = molecular;
    this.findsEdges = findsEdges;
    planner = molecular.get();
  }

  /** Adds the segments of the range, which starts at an atom of the whole run. */
  void plan(Tile range, int firstAtom, List<Segment> segments) {
    OptionalLong pattern = Blanks.findPattern(range);
    Blanks blanks = Blanks.of(range, pattern);
    ValueMap used = NO_MAP;
    List<Segment> inner = List.of(new Segment(0, 0, null));
    framesPerRun = range.frames();
    if (blanks.kept() > 0) {
      Tile kept = blanks.gather(range);
      used = adoptMap(kept);
      points = points.length < kept.length() ? new int[kept.length()] : points;
      new Splitter(kept, used, points).findPoints();
      int[] edges = PointTiles.edges(points, kept, used, findsEdges);
      Tile pointTile = PointTiles.wrap(points, kept.atoms(), kept, used, edges);
      inner = planner.plan(pointTile);
      // Each tile measures its edges anew, which takes frames.
      if (edges.length == 0 || used.usesCell()) {
        framesPerRun = planner.framesPerRun(pointTile);
      }
    }
    Map<FloatModel, FloatModel> next = new HashMap<>();
    int first = 0;
    for (Segment segment : inner) {
      FloatModel model =
          next.computeIfAbsent(
              new FloatModel(used, pattern, segment.model()), key -> models.getOrDefault(key, key));
      int end = blanks.after(first, segment.atoms());
      addTiles(range, firstAtom + first, firstAtom + end, model, segments);
      first = end;
    }
    models = next;
  }

  /** Returns what {@code molecular} wants for the range that was just planned. */
  int framesPerRun() {
    return framesPerRun;
  }

  private ValueMap adoptMap(Tile range) {
    if (runs++ % RUNS_PER_SEARCH != 0 && map != null && MapFinder.stillServes(map, range)) {
      return map;
    }
    ValueMap found = MapFinder.find(range, map);
    if (map != null && !found.equals(map)) {
      planner = molecular.get();
    }
    map = found;
    return found;
  }

  /** Adds one tile, or more if blank atoms have made it too large. */
  private static void addTiles(Tile range, int from, int to, Model model, List<Segment> segments) {
    int most = Math.max(1, Tile.MAX_VALUES / (range.frames() * range.components()));
    for (int first = from; first < to; first += most) {
      segments.add(new Segment(first, Math.min(most, to - first), model));
    }
  }
}
