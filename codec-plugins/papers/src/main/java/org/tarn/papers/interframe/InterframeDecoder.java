package org.tarn.papers.interframe;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.arithmetic.AdaptiveDecoder;
import org.tarn.coding.arithmetic.RangeDecoder;
import org.tarn.coding.box.BoxModel;

/** Adds residuals to predictions, frame by frame. */
final class InterframeDecoder {
  private InterframeDecoder() {}

  static void decode(PayloadReader payload, BoxModel boxes, Tile tile)
      throws DamagedPayloadException {
    int curve = payload.u8();
    int order = payload.u8();
    if (curve > WindowModel.BEZIER || order > WindowModel.MAX_ORDER) {
      throw new DamagedPayloadException("there is no curve " + curve + " of order " + order);
    }
    RangeDecoder in = new RangeDecoder(payload.rest());
    AdaptiveDecoder residuals = new AdaptiveDecoder(in, boxes.maxBits());
    WindowModel window = new WindowModel(curve, order, tile);
    for (int frame = 0; frame < tile.framesNeeded(); frame++) {
      int[] bins = window.row(frame);
      if (frame == 0) {
        for (int i = 0; i < bins.length; i++) {
          bins[i] = (int) in.readBits(boxes.bits(i % tile.components()));
        }
      } else {
        window.predict(frame, bins);
        addResiduals(bins, residuals);
      }
      boxes.restore(bins, frame, tile);
    }
    if (tile.framesNeeded() == tile.frames()) {
      in.finish();
    }
  }

  private static void addResiduals(int[] bins, AdaptiveDecoder residuals)
      throws DamagedPayloadException {
    for (int i = 0; i < bins.length; i++) {
      bins[i] = residuals.readFrom(bins[i]);
    }
  }
}
