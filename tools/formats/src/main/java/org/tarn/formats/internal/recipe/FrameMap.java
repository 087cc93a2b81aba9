package org.tarn.formats.internal.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.tarn.data.FrameRange;

/** Where the frames of one archive went in another. It grows with the breaks, not the frames. */
public final class FrameMap {
  /** By the first ordinal of each run of frames that stay together. */
  private final NavigableMap<Long, FrameRange> runs = new TreeMap<>();

  /** Notes the place of a frame. Frames come in rising order. */
  public void put(long from, long to) {
    Map.Entry<Long, FrameRange> last = runs.lastEntry();
    FrameRange run = last == null ? null : last.getValue();
    if (last != null
        && run != null
        && run.end() == to
        && to - run.start() == from - last.getKey()) {
      runs.put(last.getKey(), new FrameRange(run.start(), to + 1));
    } else {
      runs.put(from, new FrameRange(to, to + 1));
    }
  }

  /** Returns the places of some frames, or nothing if one of them was left out. */
  public Optional<List<FrameRange>> of(List<FrameRange> ranges) {
    List<FrameRange> places = new ArrayList<>();
    for (FrameRange range : ranges) {
      for (long at = range.start(); at < range.end(); ) {
        Map.Entry<Long, FrameRange> run = runs.floorEntry(at);
        long start = run == null ? 0 : run.getValue().start() + at - run.getKey();
        long count = run == null ? 0 : Math.min(run.getValue().end() - start, range.end() - at);
        if (count <= 0) {
          return Optional.empty();
        }
        ProgramWriter.addRange(places, start, start + count);
        at += count;
      }
    }
    return Optional.of(places);
  }
}
