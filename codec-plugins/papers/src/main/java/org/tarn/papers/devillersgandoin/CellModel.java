package org.tarn.papers.devillersgandoin;

/** The occupied cells of one level of the tree, as ranges of the points in Z order. */
final class CellModel {
  private final int[] ends;

  /** Starts with one cell that holds all points. */
  CellModel(int points) {
    ends = new int[points];
    ends[0] = points;
  }

  /** Returns the end of the cell that starts at a point. */
  int end(int start) {
    return ends[start];
  }

  /** Splits the cell that starts at a point. A half without points is no cell. */
  void split(int start, int middle) {
    if (start < middle && middle < ends[start]) {
      ends[middle] = ends[start];
      ends[start] = middle;
    }
  }
}
