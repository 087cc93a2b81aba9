package org.tarn.papers.internal.tree;

/** The nearest few points that a search of a {@link KdTree} met, the nearest first. */
public final class Nearest {
  private final int[] points;
  private final double[] squaredDistances;
  private int size;
  private double limit;

  /** Creates room for a number of points. */
  public Nearest(int capacity) {
    points = new int[capacity];
    squaredDistances = new double[capacity];
  }

  /** Returns how many points were found. */
  public int size() {
    return size;
  }

  /** Returns a point by its rank. */
  public int point(int rank) {
    return points[rank];
  }

  /** Returns a point's distance by its rank. */
  public double distance(int rank) {
    return Math.sqrt(squaredDistances[rank]);
  }

  void clear(double squaredRadius) {
    size = 0;
    limit = squaredRadius;
  }

  /** Returns the squared distance that a point has to beat. */
  double limit() {
    return limit;
  }

  void offer(int point, double squaredDistance) {
    if (!(squaredDistance < limit)) {
      return;
    }
    size = Math.min(size + 1, points.length);
    int rank = size - 1;
    for (; rank > 0 && squaredDistances[rank - 1] > squaredDistance; rank--) {
      points[rank] = points[rank - 1];
      squaredDistances[rank] = squaredDistances[rank - 1];
    }
    points[rank] = point;
    squaredDistances[rank] = squaredDistance;
    if (size == points.length) {
      limit = squaredDistances[size - 1];
    }
  }
}
