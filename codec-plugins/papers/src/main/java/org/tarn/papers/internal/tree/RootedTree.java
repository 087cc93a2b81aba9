package org.tarn.papers.internal.tree;

import java.util.Arrays;

/** A tree over points. A point's children are in the order of their indices. */
public final class RootedTree {
  private final int[] parents;
  private final int root;
  private final int[] firstChildren;
  private final int[] nextSiblings;

  /** Takes each point's parent. That of the root is ignored. */
  public RootedTree(int[] parents, int root) {
    this.parents = parents;
    this.root = root;
    firstChildren = new int[parents.length];
    nextSiblings = new int[parents.length];
    Arrays.fill(firstChildren, -1);
    for (int point = parents.length - 1; point >= 0; point--) {
      if (point != root) {
        nextSiblings[point] = firstChildren[parents[point]];
        firstChildren[parents[point]] = point;
      }
    }
  }

  /** Returns the parent of a point other than the root. */
  public int parent(int point) {
    return parents[point];
  }

  /** Returns the points level by level, so that the children of a point follow each other. */
  public int[] breadthFirst() {
    int[] order = new int[parents.length];
    order[0] = root;
    int found = 1;
    for (int next = 0; found < order.length; next++) {
      for (int child = firstChildren[order[next]]; child >= 0; child = nextSiblings[child]) {
        order[found++] = child;
      }
    }
    return order;
  }

  /** Returns the points with each followed by all its descendants. */
  public int[] depthFirst() {
    int[] order = new int[parents.length];
    order[0] = root;
    for (int i = 1; i < order.length; i++) {
      int next = firstChildren[order[i - 1]];
      for (int above = order[i - 1]; next < 0; above = parents[above]) {
        next = nextSiblings[above];
      }
      order[i] = next;
    }
    return order;
  }
}
