package org.tarn.papers.internal.tree;

import java.util.Arrays;

/**
 * A spatial index that grows point by point. Cells are halved at their middle, so its depth does
 * not depend on the order of the points. Of many points at one place it keeps only a few.
 */
public final class KdTree {
  private static final int LEAF_SIZE = 12;
  private static final int MAX_DEPTH = 120;
  private static final int LEAF = -1;

  private final double[] points;
  private final double[] least = new double[3];
  private final double[] greatest = new double[3];
  private final double[] low = new double[3];
  private final double[] high = new double[3];

  /** For each node: the axis of its split or LEAF, and its lower child or its first point. */
  private int[] axes = {LEAF};

  private int[] links = {-1};
  private double[] planes = {0};
  private int nodes = 1;
  private final int[] nextInLeaf;

  /** Creates an empty index over the box of some points, which may move before they are added. */
  public KdTree(double[] points) {
    this.points = points;
    nextInLeaf = new int[points.length / 3];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < points.length; i++) {
      least[i % 3] = Math.min(least[i % 3], points[i]);
      greatest[i % 3] = Math.max(greatest[i % 3], points[i]);
    }
  }

  /** Returns the index of all the points. */
  public static KdTree of(double[] points) {
    KdTree tree = new KdTree(points);
    for (int point = 0; point < points.length / 3; point++) {
      tree.add(point);
    }
    return tree;
  }

  /** Returns the square of the distance between points of two arrays. */
  public static double squaredDistance(double[] these, int one, double[] those, int other) {
    double x = these[3 * one] - those[3 * other];
    double y = these[3 * one + 1] - those[3 * other + 1];
    double z = these[3 * one + 2] - those[3 * other + 2];
    return x * x + y * y + z * z;
  }

  /** Adds one of the points. */
  public void add(int point) {
    System.arraycopy(least, 0, low, 0, 3);
    System.arraycopy(greatest, 0, high, 0, 3);
    int node = 0;
    for (int depth = 0; depth < MAX_DEPTH; depth++) {
      if (axes[node] == LEAF) {
        int size = 0;
        boolean repeated = false;
        for (int other = links[node]; other >= 0; other = nextInLeaf[other]) {
          size++;
          repeated |= squaredDistance(points, point, points, other) == 0;
        }
        if (size < LEAF_SIZE) {
          link(point, node);
          return;
        }
        if (repeated) {
          return;
        }
        split(node);
      }
      int side = side(node, point);
      (side == 0 ? high : low)[axes[node]] = planes[node];
      node = links[node] + side;
    }
  }

  private int side(int node, int point) {
    return points[3 * point + axes[node]] < planes[node] ? 0 : 1;
  }

  private void link(int point, int leaf) {
    nextInLeaf[point] = links[leaf];
    links[leaf] = point;
  }

  private void split(int node) {
    if (nodes + 2 > axes.length) {
      axes = Arrays.copyOf(axes, 2 * nodes + 2);
      links = Arrays.copyOf(links, axes.length);
      planes = Arrays.copyOf(planes, axes.length);
    }
    int widest = 0;
    for (int axis = 1; axis < 3; axis++) {
      widest = high[axis] - low[axis] > high[widest] - low[widest] ? axis : widest;
    }
    int point = links[node];
    axes[node] = widest;
    planes[node] = (low[widest] + high[widest]) / 2;
    links[node] = nodes;
    Arrays.fill(axes, nodes, nodes + 2, LEAF);
    Arrays.fill(links, nodes, nodes + 2, -1);
    nodes += 2;
    while (point >= 0) {
      int next = nextInLeaf[point];
      link(point, links[node] + side(node, point));
      point = next;
    }
  }

  /** Finds the added points that lie nearest to a point of any array, within a radius. */
  public void search(double[] places, int place, double radius, Nearest found) {
    found.clear(radius * radius);
    visit(0, places, place, found);
  }

  private void visit(int node, double[] places, int place, Nearest found) {
    if (axes[node] == LEAF) {
      for (int point = links[node]; point >= 0; point = nextInLeaf[point]) {
        found.offer(point, squaredDistance(places, place, points, point));
      }
      return;
    }
    double beyond = places[3 * place + axes[node]] - planes[node];
    int near = beyond < 0 ? 0 : 1;
    visit(links[node] + near, places, place, found);
    if (beyond * beyond < found.limit()) {
      visit(links[node] + 1 - near, places, place, found);
    }
  }
}
