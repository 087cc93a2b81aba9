package org.tarn.papers.internal.tree;

import java.util.Arrays;

/** An undirected graph that joins points to those near them. */
public final class NeighbourGraph {
  private final double[] points;

  /** Edges {@code e} and {@code e ^ 1} are the two directions of one link. */
  private final int[] targets;

  private final int[] nextEdges;
  private final int[] firstEdges;
  private int edges;

  /**
   * Joins each point to the others within a radius. It takes only the nearest few, so that the
   * graph stays sparse however the points crowd.
   */
  public NeighbourGraph(double[] points, double radius, int nearest) {
    this.points = points;
    firstEdges = new int[points.length / 3];
    Arrays.fill(firstEdges, -1);
    targets = new int[2 * (nearest + 1) * firstEdges.length];
    nextEdges = new int[targets.length];
    KdTree index = KdTree.of(points);
    Nearest found = new Nearest(nearest + 1);
    int[] joinedTo = firstEdges.clone();
    for (int point = 0; point < firstEdges.length; point++) {
      joinedTo[point] = point;
      for (int edge = firstEdges[point]; edge >= 0; edge = nextEdges[edge]) {
        joinedTo[targets[edge]] = point;
      }
      index.search(points, point, radius, found);
      for (int rank = 0; rank < found.size(); rank++) {
        if (joinedTo[found.point(rank)] != point) {
          addEdge(point, found.point(rank));
          addEdge(found.point(rank), point);
        }
      }
    }
  }

  private void addEdge(int from, int to) {
    targets[edges] = to;
    nextEdges[edges] = firstEdges[from];
    firstEdges[from] = edges++;
  }

  int size() {
    return firstEdges.length;
  }

  int edges() {
    return edges;
  }

  /** Returns a point's first edge, or -1. */
  int firstEdge(int point) {
    return firstEdges[point];
  }

  /** Returns the next edge from the same point, or -1. */
  int nextEdge(int edge) {
    return nextEdges[edge];
  }

  int target(int edge) {
    return targets[edge];
  }

  /** Returns the squared length of the longest edge that a minimum spanning forest needs. */
  public double longestNeededEdge() {
    SpanningTree.Costs lengths =
        new SpanningTree.Costs() {
          @Override
          public void joined(int point, int parent) {}

          @Override
          public float cost(int parent, int child) {
            return (float) KdTree.squaredDistance(points, parent, points, child);
          }
        };
    return SpanningTree.grow(this, lengths).dearestEdge();
  }
}
