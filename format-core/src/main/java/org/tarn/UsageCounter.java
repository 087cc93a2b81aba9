package org.tarn;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;
import org.tarn.internal.layout.Bounds;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.FrameHeader;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.layout.Run;
import org.tarn.internal.layout.TileEntry;
import org.tarn.internal.layout.TiledRun;
import org.tarn.internal.read.FrameIndex;

/** Adds up the frame tables of an archive. */
final class UsageCounter {
  private static final int MOST_RESOLUTIONS = 16;

  private final LongSummaryStatistics atoms = new LongSummaryStatistics();
  private final Map<Key, Tally> tallies = new LinkedHashMap<>();
  private Set<ModelReference> countedModels = new HashSet<>();
  private long sets;
  private long cells;

  private record Key(String channel, int codec) {}

  private static final class Tally {
    final Set<Double> resolutions = new LinkedHashSet<>();
    long frames;
    long tiles;
    long stored;
    long models;
    long raw;

    /** Many sets share a model, so the bytes of models are not scaled. */
    void scale(double factor, double byteFactor) {
      frames = Math.round(frames * factor);
      tiles = Math.round(tiles * factor);
      stored = (long) (stored * byteFactor);
      raw = Math.round(raw * factor);
    }

    Usage.Share toShare(Key key) {
      return new Usage.Share(
          key.channel(),
          key.codec(),
          frames,
          tiles,
          stored + models,
          raw,
          List.copyOf(resolutions));
    }
  }

  Usage count(FrameIndex index, long bytes) throws IOException {
    index.visit(bounds -> true, place -> add(index.read(place)));
    return result(index, bytes);
  }

  /** Scales up sets that are spread evenly from the first to the last. */
  Usage estimate(FrameIndex index, long bytes, int mostSets) throws IOException {
    long allSets = index.likelySetCount();
    if (allSets <= mostSets) {
      return count(index, bytes);
    }
    long unread = 0;
    for (int i = 0; i < mostSets; i++) {
      long last = index.frameCount() - 1;
      long ordinal = i == mostSets - 1 ? last : last / (mostSets - 1) * i;
      if (ordinal >= unread) {
        FrameSet set = index.setOf(ordinal);
        add(set);
        unread = set.firstFrame() + set.columns().count();
      }
    }
    double factor = (double) index.frameCount() / atoms.getCount();
    double room = (double) bytes - tallies.values().stream().mapToLong(t -> t.models).sum();
    long stored = tallies.values().stream().mapToLong(tally -> tally.stored).sum();
    tallies.values().forEach(tally -> tally.scale(factor, Math.min(factor, room / stored)));
    cells = Math.round(cells * factor);
    sets = allSets;
    return result(index, bytes);
  }

  private Usage result(FrameIndex index, long bytes) {
    Bounds bounds = index.bounds();
    return new Usage(
        bytes,
        sets,
        sets == 0 ? 0 : atoms.getMin(),
        sets == 0 ? 0 : atoms.getMax(),
        bounds.hasSteps() ? OptionalLong.of(bounds.minStep()) : OptionalLong.empty(),
        bounds.hasSteps() ? OptionalLong.of(bounds.maxStep()) : OptionalLong.empty(),
        bounds.hasTimes() ? OptionalDouble.of(bounds.minTime()) : OptionalDouble.empty(),
        bounds.hasTimes() ? OptionalDouble.of(bounds.maxTime()) : OptionalDouble.empty(),
        cells,
        tallies.entrySet().stream().map(each -> each.getValue().toShare(each.getKey())).toList());
  }

  private boolean add(FrameSet set) {
    sets++;
    for (FrameHeader frame : set.columns().frames()) {
      atoms.accept(frame.atomCount());
      cells += frame.cell().isPresent() ? 1 : 0;
    }
    set.runs().forEach(this::add);
    countedModels = new HashSet<>(set.models());
    return true;
  }

  private void add(TiledRun<TileEntry> tiled) {
    Run run = tiled.run();
    TileType plain = Run.tileType(run.channel(), null);
    long bytesPerAtom =
        plain == TileType.BYTES
            ? 0
            : (long) run.frames().size() * run.channel().components() * plain.width();
    Set<Integer> codecs = new HashSet<>();
    for (TileEntry tile : tiled.tiles()) {
      Tally tally =
          tallies.computeIfAbsent(new Key(run.channel().name(), tile.codec()), key -> new Tally());
      tally.frames += codecs.add(tile.codec()) ? run.frames().size() : 0;
      tally.tiles++;
      tally.stored += length(tile.extent());
      tally.raw += bytesPerAtom * tile.atoms();
      ModelReference model = tile.model();
      if (model != null && countedModels.add(model)) {
        tally.models += length(model.extent());
      }
      Grid grid = run.grid();
      if (grid != null && tally.resolutions.size() < MOST_RESOLUTIONS) {
        tally.resolutions.add(grid.resolution());
      }
    }
  }

  private static long length(Extent block) {
    return block.end() - block.offset();
  }
}
