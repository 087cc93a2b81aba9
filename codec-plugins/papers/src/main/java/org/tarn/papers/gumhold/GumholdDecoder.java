package org.tarn.papers.gumhold;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.arithmetic.AdaptiveDecoder;
import org.tarn.coding.arithmetic.RangeDecoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.cloud.CloudDecoder;
import org.tarn.papers.internal.cloud.VectorDecoder;
import org.tarn.papers.internal.permutation.Permutation;

/** Reads a tree breadth first: each point's number of children, then the children. */
final class GumholdDecoder implements CloudDecoder.PointReader {
  private final RangeDecoder in;
  private final BoxModel boxes;
  private final ChildModel model;
  private final AdaptiveDecoder degrees;
  private final VectorDecoder residuals;

  GumholdDecoder(RangeDecoder in, BoxModel boxes, int atoms) throws DamagedPayloadException {
    this.in = in;
    this.boxes = boxes;
    model = new ChildModel(in.readBits(1) == 1, atoms);
    degrees = new AdaptiveDecoder(in, Permutation.indexWidth(atoms));
    residuals = new VectorDecoder(in, boxes);
  }

  @Override
  public void read(int[] points) throws DamagedPayloadException {
    int atoms = points.length / 3;
    VectorDecoder.readPlain(in, boxes, points, 0);
    model.join(points, 0, 0);
    for (int parent = 0, found = 1; found < atoms; parent++) {
      if (parent == found) {
        throw new DamagedPayloadException("the tree has fewer points than the tile has atoms");
      }
      int end = found + degrees.read();
      if (end > atoms) {
        throw new DamagedPayloadException("the tree has more points than the tile has atoms");
      }
      for (; found < end; found++) {
        residuals.read(points, found, model.expected, parent);
        model.join(points, found, parent);
      }
    }
  }
}
