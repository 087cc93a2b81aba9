package org.tarn.papers.waterdimer;

import java.util.Arrays;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.tree.KdTree;
import org.tarn.papers.internal.tree.NeighbourGraph;
import org.tarn.papers.internal.tree.RootedTree;
import org.tarn.papers.internal.tree.SpanningTree;

/** Prices the edge between two neighbouring molecules by the residual of its best predictor. */
final class BondCosts implements SpanningTree.Costs {
  /** More than the first shell of any real water. */
  private static final int MAX_NEIGHBOURS = 12;

  private final DimerModel model;
  private final int frame;
  private final int[] sites;
  private final double[] oxygens;
  private final double radius;
  private final int[] expected = new int[3];

  BondCosts(DimerModel model, BoxModel boxes, int frame, int[] sites, double radius) {
    this.model = model;
    this.frame = frame;
    this.sites = sites;
    this.radius = radius;
    oxygens = new double[sites.length / 3];
    Arrays.setAll(oxygens, i -> sites[i / 3 * 9 + i % 3] * boxes.step(frame, i % 3));
  }

  RootedTree grow() {
    return SpanningTree.grow(new NeighbourGraph(oxygens, radius, MAX_NEIGHBOURS), this).rooted();
  }

  /** Returns an edge's predictor: the constant one where it only ties a component to the root. */
  int predictor(int parent, int child) {
    int best = DimerModel.CONSTANT;
    if (KdTree.squaredDistance(oxygens, parent, oxygens, child) < radius * radius) {
      for (int hydrogen = 1; hydrogen <= 2; hydrogen++) {
        best = residual(parent, child, hydrogen) < residual(parent, child, best) ? hydrogen : best;
      }
    }
    return best;
  }

  @Override
  public void joined(int point, int parent) {}

  @Override
  public float cost(int parent, int child) {
    return (float) residual(parent, child, predictor(parent, child));
  }

  private double residual(int parent, int child, int predictor) {
    model.predict(frame, sites, parent, predictor, expected);
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
      double miss = (double) sites[9 * child + axis] - expected[axis];
      squared += miss * miss;
    }
    return squared;
  }
}
