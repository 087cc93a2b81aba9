package org.tarn.papers.internal.cloud;

import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.permutation.Permutation;

/**
 * The splits that halve a box down to single bins: x, y and z in turn, from the highest bit. They
 * are the levels of a kd-tree and the digits of an octree index alike.
 */
public final class ZCurve {
  private final int[] axes;
  private final int[] bits;

  /** Lists the splits of a box. A short axis joins in where its own bits begin. */
  public ZCurve(BoxModel boxes) {
    axes = new int[boxes.bits(0) + boxes.bits(1) + boxes.bits(2)];
    bits = new int[axes.length];
    int split = 0;
    for (int bit = boxes.maxBits() - 1; bit >= 0; bit--) {
      for (int axis = 0; axis < 3; axis++) {
        if (bit < boxes.bits(axis)) {
          axes[split] = axis;
          bits[split++] = bit;
        }
      }
    }
  }

  /** Returns the number of splits. */
  public int splits() {
    return axes.length;
  }

  /** Returns the half, 0 or 1, in which a point lies at a split. */
  public int half(int[] points, int point, int split) {
    return points[3 * point + axes[split]] >>> bits[split] & 1;
  }

  /** Moves a point from the lower half of a split into the given half. */
  public void place(int[] points, int point, int split, int half) {
    points[3 * point + axes[split]] |= half << bits[split];
  }

  /** Returns the indices of the points, in their order along the curve. */
  public int[] sort(int[] points) {
    int[] order = Permutation.identity(points.length / 3);
    sort(points, order, 0, order.length, 0);
    return order;
  }

  private void sort(int[] points, int[] order, int from, int to, int split) {
    if (to - from < 2 || split == splits()) {
      return;
    }
    int middle = from;
    for (int i = from; i < to; i++) {
      int point = order[i];
      order[i] = order[middle];
      order[middle] = point;
      middle += 1 - half(points, point, split);
    }
    sort(points, order, from, middle, split + 1);
    sort(points, order, middle, to, split + 1);
  }
}
