package org.tarn.papers.merry;

import java.util.Arrays;
import org.tarn.papers.internal.tree.KdTree;
import org.tarn.papers.internal.tree.NeighbourGraph;
import org.tarn.papers.internal.tree.RootedTree;
import org.tarn.papers.internal.tree.SpanningTree;

/** Prices edges so that the tree prefers straight runs, and picks each edge's predictor. */
final class RunCosts implements SpanningTree.Costs {
  private static final int NEIGHBOURS = 8;

  /** A turn has to halve the squared residual, which is worth about the bits of its symbol. */
  private static final double PRICE_OF_TURN = 2;

  /** Keeps a cost's exponent and one more bit, so that near ties go to the newest point. */
  private static final int COARSE = 0xFFC0_0000;

  private final int[] bins;
  private final double[] places;
  private final HeadingModel model;
  private final int[] expected = new int[3];
  private double longestEdge;

  RunCosts(int[] bins, HeadingModel model) {
    this.bins = bins;
    this.model = model;
    places = Arrays.stream(bins).asDoubleStream().toArray();
  }

  /** Returns the tree, and leaves the model with the heading of every point in it. */
  RootedTree grow() {
    NeighbourGraph graph = new NeighbourGraph(places, Double.POSITIVE_INFINITY, NEIGHBOURS);
    longestEdge = graph.longestNeededEdge();
    return SpanningTree.grow(graph, this).rooted();
  }

  @Override
  public void joined(int point, int parent) {
    if (point != parent) {
      model.join(bins, point, parent);
    }
  }

  @Override
  public float cost(int parent, int child) {
    if ((float) KdTree.squaredDistance(places, parent, places, child) > longestEdge) {
      return Float.POSITIVE_INFINITY;
    }
    float price = (float) price(parent, child, bestPredictor(parent, child));
    return Float.intBitsToFloat(Float.floatToRawIntBits(price) & COARSE);
  }

  int bestPredictor(int parent, int child) {
    int best = HeadingModel.CONSTANT;
    double least = Double.POSITIVE_INFINITY;
    for (int predictor = HeadingModel.CONSTANT; predictor <= HeadingModel.RIGHT; predictor++) {
      double price = price(parent, child, predictor);
      if (price < least) {
        least = price;
        best = predictor;
      }
    }
    return best;
  }

  private double price(int parent, int child, int predictor) {
    model.predict(bins, parent, predictor, expected);
    double squared = 1;
    for (int axis = 0; axis < 3; axis++) {
      double residual = places[3 * child + axis] - expected[axis];
      squared += residual * residual;
    }
    return predictor == HeadingModel.LINEAR ? squared : PRICE_OF_TURN * squared;
  }
}
