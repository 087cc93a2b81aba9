package org.tarn.papers.gumhold;

/** Where each point of the tree expects its children. */
final class ChildModel {
  /** The expected places, as bin numbers that may lie outside the box. */
  final int[] expected;

  private final boolean linear;

  ChildModel(boolean linear, int atoms) {
    this.linear = linear;
    expected = new int[3 * atoms];
  }

  /** Takes in a point whose parent is known. The root is its own parent. */
  void join(int[] points, int point, int parent) {
    for (int axis = 0; axis < 3; axis++) {
      int bin = points[3 * point + axis];
      expected[3 * point + axis] = linear ? 2 * bin - points[3 * parent + axis] : bin;
    }
  }
}
