package org.tarn.papers.internal.tree;

import java.util.Arrays;

/** Grows a tree from point 0 by always taking the cheapest edge, and of equals the newest. */
public final class SpanningTree {
  /** The price of edges, which may depend on the way that the tree took to the parent. */
  public interface Costs {
    /** Tells that a point is now in the tree. The root is its own parent. */
    void joined(int point, int parent);

    /** Returns the price, not negative, of an edge. Infinity forbids the edge. */
    float cost(int parent, int child);
  }

  private final NeighbourGraph graph;
  private final Costs costs;
  private final int[] parents;
  private final float[] cheapest;
  private final boolean[] joined;

  /** Keys are a cost above the place of its child in {@link #offered}, which fills backwards. */
  private final LongHeap queue = new LongHeap();

  private final int[] offered;
  private int lastOffer;
  private float dearestEdge;

  private SpanningTree(NeighbourGraph graph, Costs costs) {
    this.graph = graph;
    this.costs = costs;
    parents = new int[graph.size()];
    cheapest = new float[graph.size()];
    Arrays.fill(cheapest, Float.MAX_VALUE);
    joined = new boolean[graph.size()];
    offered = new int[graph.edges() / 2];
    lastOffer = offered.length;
  }

  /** Spans a graph. The first point of each further component becomes a child of the root. */
  public static SpanningTree grow(NeighbourGraph graph, Costs costs) {
    SpanningTree tree = new SpanningTree(graph, costs);
    for (int point = 0; point < graph.size(); point++) {
      if (!tree.joined[point]) {
        tree.growComponent(point);
      }
    }
    return tree;
  }

  private void growComponent(int first) {
    join(first);
    while (!queue.isEmpty()) {
      int point = offered[(int) queue.poll()];
      if (!joined[point]) {
        dearestEdge = Math.max(dearestEdge, cheapest[point]);
        join(point);
      }
    }
  }

  private void join(int point) {
    joined[point] = true;
    costs.joined(point, parents[point]);
    for (int edge = graph.firstEdge(point); edge >= 0; edge = graph.nextEdge(edge)) {
      int child = graph.target(edge);
      if (!joined[child]) {
        offer(point, child, costs.cost(point, child));
      }
    }
  }

  private void offer(int parent, int child, float cost) {
    if (cost <= cheapest[child]) {
      cheapest[child] = cost;
      parents[child] = parent;
      offered[--lastOffer] = child;
      queue.add((long) Float.floatToRawIntBits(cost) << Integer.SIZE | lastOffer);
    }
  }

  float dearestEdge() {
    return dearestEdge;
  }

  /** Returns the tree, to be walked. */
  public RootedTree rooted() {
    return new RootedTree(parents, 0);
  }
}
