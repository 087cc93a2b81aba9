package org.tarn.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.apache.spark.sql.sources.Filter;
import org.tarn.TarnReader;
import org.tarn.data.FrameRange;

/** What a query's filters say about ordinals, steps and times, put to an archive's index. */
record FrameFilter(Interval frames, Interval steps, Interval times) {
  static FrameFilter of(Filter... filters) {
    return new FrameFilter(
        Interval.of(FrameSchema.FRAME, filters),
        Interval.of(FrameSchema.STEP, filters),
        Interval.of(FrameSchema.TIME, filters));
  }

  boolean narrows() {
    return !equals(of());
  }

  /** Returns, for each frame set that may hold wanted frames, those of its frames. */
  List<FrameRange> apply(TarnReader archive) throws IOException {
    List<FrameRange> sets =
        new ArrayList<>(
            times.equals(Interval.ALL)
                ? archive.frameSets()
                : archive.frameSetsBetween(times.low(), times.high()));
    if (!steps.equals(Interval.ALL)) {
      sets.retainAll(
          new HashSet<>(archive.frameSetsBetweenSteps((long) steps.low(), (long) steps.high())));
    }
    return sets.stream()
        .filter(set -> set.start() <= (long) frames.high() && set.end() > (long) frames.low())
        .map(
            set ->
                new FrameRange(
                    Math.max(set.start(), (long) frames.low()),
                    Math.min(set.end() - 1, (long) frames.high()) + 1))
        .filter(set -> set.start() < set.end())
        .toList();
  }
}
