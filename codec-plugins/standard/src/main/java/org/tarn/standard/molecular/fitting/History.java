package org.tarn.standard.molecular.fitting;

import java.util.Arrays;
import org.tarn.standard.molecular.kernels.Space;

/** Some copies of a region's molecule through successive short runs, as one longer sample. */
final class History {
  private final Region region;
  private final int copies;
  private final int mostFrames;
  private int[] points = {};
  private int[] edges = {};
  private int frames;

  History(Region region, int copies, int mostFrames) {
    this.region = region;
    this.copies = copies;
    this.mostFrames = mostFrames;
  }

  int frames() {
    return frames;
  }

  boolean isFull() {
    return frames == mostFrames;
  }

  /** Adds a run's frames, as far as there is room. */
  void add(Space run) {
    int count = Math.min(run.frames, mostFrames - frames);
    Space more = Sample.asItIs(run, region, copies, count).space();
    points = joined(points, more.points);
    edges = joined(edges, more.edges);
    frames += count;
  }

  /** Returns a sample of all frames so far, for a model that will serve runs like this one. */
  Sample sample(int mostCopies, Space run) {
    Space all = new Space(points, frames, copies * region.period(), run.components, edges);
    Space some = Sample.of(all, new Region(0, region.period(), copies), mostCopies, frames).space();
    return new Sample(some, region.period(), region.copies(), run.frames);
  }

  private static int[] joined(int[] first, int[] second) {
    int[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
