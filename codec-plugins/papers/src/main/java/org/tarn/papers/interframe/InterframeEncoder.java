package org.tarn.papers.interframe;

import org.jspecify.annotations.Nullable;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.coding.arithmetic.AdaptiveEncoder;
import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.coding.box.BoxQuantiser;
import org.tarn.papers.internal.box.BoxEncoder;

/** Writes a tile's first frame as it is, and of the others what the prediction misses. */
final class InterframeEncoder extends BoxEncoder {
  /** Makes the first frame, which is not predicted, a twentieth of a well-predicted run. */
  private static final int FRAMES_PER_RUN = 128;

  private static final int DEFAULT_ORDER = 2;

  private enum Predictor {
    DELTA,
    LINEAR,
    POLYNOMIAL,
    SPLINE
  }

  private final int curve;
  private final int order;

  InterframeEncoder(EncoderSettings settings) {
    super(settings);
    Predictor predictor = settings.choice("predictor", Predictor.class);
    curve = predictor == Predictor.SPLINE ? WindowModel.BEZIER : WindowModel.LAGRANGE;
    boolean given = settings.has("order");
    int asked = given ? settings.integer("order", 0, WindowModel.MAX_ORDER) : DEFAULT_ORDER;
    order =
        switch (predictor) {
          case DELTA -> 0;
          case LINEAR -> 1;
          case POLYNOMIAL, SPLINE -> asked;
        };
    if (given && asked != order) {
      throw new IllegalArgumentException(
          "interframe:order=" + asked + " needs predictor=polynomial or predictor=spline");
    }
  }

  @Override
  public int preferredFrames(Tile sample) {
    return FRAMES_PER_RUN;
  }

  @Override
  protected byte @Nullable [] encodeInBox(Tile tile, BoxModel boxes) {
    RangeEncoder out = new RangeEncoder();
    AdaptiveEncoder residuals = new AdaptiveEncoder(out, boxes.maxBits());
    WindowModel window = new WindowModel(curve, order, tile);
    int[] predicted = new int[tile.atoms() * tile.components()];
    for (int frame = 0; frame < tile.frames(); frame++) {
      int[] bins = window.row(frame);
      if (!BoxQuantiser.quantise(tile, frame, boxes, bins)) {
        return null;
      }
      if (frame == 0) {
        for (int i = 0; i < bins.length; i++) {
          out.writeBits(bins[i], boxes.bits(i % tile.components()));
        }
      } else {
        window.predict(frame, predicted);
        writeResiduals(bins, predicted, residuals);
      }
    }
    return out.finish((byte) curve, (byte) order);
  }

  private static void writeResiduals(int[] bins, int[] predicted, AdaptiveEncoder residuals) {
    for (int i = 0; i < bins.length; i++) {
      residuals.write(bins[i] - predicted[i]);
    }
  }
}
