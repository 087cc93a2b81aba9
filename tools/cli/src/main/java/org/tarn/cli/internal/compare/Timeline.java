package org.tarn.cli.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What was measured in each frame, in bounded memory. When it is full, each point comes to stand
 * for twice as many frames and is the one among them with the greatest RMSD, so no peak is lost.
 */
final class Timeline {
  /**
   * The measures of one pair of frames. Those that are not defined are NaN.
   *
   * @param offset the distance between the two mass centres
   */
  record Point(
      long frame, double time, double maxError, double rmsd, double offset, Both drift, Both msd) {
    Point worse(Point later) {
      return later.rmsd > rmsd ? later : this;
    }
  }

  /** A measure of each file. */
  record Both(double original, double other) {
    static final Both UNDEFINED = new Both(Double.NaN, Double.NaN);

    double difference() {
      return other - original;
    }
  }

  private final int capacity;
  private final List<Point> points = new ArrayList<>();
  private long framesPerPoint = 1;
  private long frames;

  /** Creates a timeline of at most an even number of points. */
  Timeline(int capacity) {
    this.capacity = capacity;
  }

  void add(Point point) {
    if (frames == capacity * framesPerPoint) {
      for (int i = 0; i < capacity / 2; i++) {
        points.set(i, points.get(2 * i).worse(points.get(2 * i + 1)));
      }
      points.subList(capacity / 2, capacity).clear();
      framesPerPoint *= 2;
    }
    if (frames++ % framesPerPoint == 0) {
      points.add(point);
    } else {
      points.set(points.size() - 1, points.get(points.size() - 1).worse(point));
    }
  }

  long frames() {
    return frames;
  }

  long framesPerPoint() {
    return framesPerPoint;
  }

  double[] column(ToDoubleFunction<Point> measure) {
    return points.stream().mapToDouble(measure).toArray();
  }

  /** Returns the point with the greatest RMSD. */
  Point worst() {
    return points.stream().reduce(Point::worse).orElseThrow();
  }
}
