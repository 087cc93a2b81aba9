package org.tarn.papers.gumhold;

import java.util.Arrays;
import java.util.List;
import org.tarn.codec.EncoderSettings;
import org.tarn.coding.arithmetic.AdaptiveEncoder;
import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.cloud.CloudEncoder;
import org.tarn.papers.internal.cloud.VectorEncoder;
import org.tarn.papers.internal.permutation.Permutation;
import org.tarn.papers.internal.tree.KdTree;
import org.tarn.papers.internal.tree.Nearest;
import org.tarn.papers.internal.tree.RootedTree;

/** Hangs each point, in their order along an axis, on the earlier one that predicts it best. */
final class GumholdEncoder implements CloudEncoder.PointWriter {
  private enum Predictor {
    CONSTANT,
    LINEAR
  }

  private enum Axis {
    X,
    Y,
    Z
  }

  private final RangeEncoder out;
  private final BoxModel boxes;
  private final int sortAxis;
  private final ChildModel model;
  private final AdaptiveEncoder degrees;
  private final VectorEncoder residuals;

  private GumholdEncoder(RangeEncoder out, BoxModel boxes, int atoms, boolean linear, int axis) {
    this.out = out;
    this.boxes = boxes;
    sortAxis = axis;
    model = new ChildModel(linear, atoms);
    degrees = new AdaptiveEncoder(out, Permutation.indexWidth(atoms));
    residuals = new VectorEncoder(out, boxes);
    out.writeBits(linear ? 1 : 0, 1);
  }

  static CloudEncoder.Method method(EncoderSettings settings) {
    boolean linear = settings.choice("predictor", Predictor.class) == Predictor.LINEAR;
    int axis = List.of(Axis.values()).indexOf(settings.choice("axis", Axis.class));
    return (out, boxes, atoms) -> new GumholdEncoder(out, boxes, atoms, linear, axis);
  }

  @Override
  public int[] write(int[] bins) {
    RootedTree tree = grow(bins);
    int[] order = tree.breadthFirst();
    VectorEncoder.writePlain(out, boxes, bins, order[0]);
    for (int next = 0, written = 1; written < order.length; next++) {
      int end = written;
      while (end < order.length && tree.parent(order[end]) == order[next]) {
        end++;
      }
      degrees.write(end - written);
      for (; written < end; written++) {
        residuals.write(bins, order[written], model.expected, order[next]);
      }
    }
    return order;
  }

  private RootedTree grow(int[] bins) {
    long[] sorted = new long[bins.length / 3];
    Arrays.setAll(sorted, atom -> (long) bins[3 * atom + sortAxis] << Integer.SIZE | atom);
    Arrays.sort(sorted);
    // An atom's own place until it joins, and from then on where it expects its children.
    double[] places = Arrays.stream(bins).asDoubleStream().toArray();
    KdTree index = new KdTree(places);
    Nearest best = new Nearest(1);
    int[] parents = new int[sorted.length];
    for (long key : sorted) {
      int atom = (int) key;
      index.search(places, atom, Double.POSITIVE_INFINITY, best);
      parents[atom] = best.size() == 0 ? atom : best.point(0);
      model.join(bins, atom, parents[atom]);
      for (int i = 3 * atom; i < 3 * atom + 3; i++) {
        places[i] = model.expected[i];
      }
      index.add(atom);
    }
    return new RootedTree(parents, (int) sorted[0]);
  }
}
