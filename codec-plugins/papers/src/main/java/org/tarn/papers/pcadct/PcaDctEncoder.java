package org.tarn.papers.pcadct;

import org.jspecify.annotations.Nullable;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadWriter;
import org.tarn.data.ErrorPromise;
import org.tarn.papers.internal.curve.ErrorBudget;
import org.tarn.papers.internal.curve.Reals;
import org.tarn.papers.internal.curve.StepModel;

/** Holds every window to the RMS error, and corrects the values that then break the bound. */
final class PcaDctEncoder implements Encoder {
  /** Errors are nearly normal. Near this many deviations, corrections cost what they save. */
  private static final double DEVIATIONS_IN_BOUND = 2.5;

  /** In bounds. Below 2, so that a corrected value lies well inside the bound. */
  private static final double CORRECTION_STEP = 1.75;

  private static final int MIN_FRAMES_PER_SET = 32;

  private final int windowFrames;
  private final double rmse;
  private final boolean bounded;
  private final double bound;

  PcaDctEncoder(EncoderSettings settings) {
    if (settings.channel().components() != WindowModel.AXES) {
      throw new IllegalArgumentException(
          "pca-dct needs three components, and "
              + settings.channel().name()
              + " has "
              + settings.channel().components());
    }
    windowFrames = settings.integer("window", 1, WindowModel.MAX_FRAMES);
    bounded = settings.maxError().isPresent() || !settings.has("rmse");
    bound = bounded ? ErrorBudget.bound(settings) : Double.POSITIVE_INFINITY;
    double asked = settings.has("rmse") ? settings.amount("rmse") : Double.POSITIVE_INFINITY;
    rmse = Math.min(asked, bound / DEVIATIONS_IN_BOUND);
  }

  @Override
  public byte @Nullable [] encode(Tile tile, @Nullable Model model) {
    double largest = Reals.largest(tile);
    double target = ErrorBudget.afterRounding(rmse, largest, tile.type());
    double limit = ErrorBudget.afterRounding(bound, largest, tile.type());
    if (!(target >= StepModel.MIN)) {
      return null;
    }
    CosineModel cosines = new CosineModel(Math.min(windowFrames, tile.frames()));
    ForwardTransform transform = new ForwardTransform(cosines);
    try (ContentEncoder content = new ContentEncoder()) {
      for (int start = 0; start < tile.frames(); start += windowFrames) {
        if (tile.frames() - start < cosines.frames()) {
          cosines = new CosineModel(tile.frames() - start);
          transform = new ForwardTransform(cosines);
        }
        WindowModel window = new WindowModel(cosines.frames(), tile.atoms());
        double[] positions = new double[window.levels.length];
        Reals.read(tile, start, positions);
        if (!new Spectrum(positions, transform, window).quantiseWithin(target, largest)) {
          return null;
        }
        content.add(window, corrections(window, cosines, positions, limit));
      }
      return content.finish(windowFrames);
    }
  }

  private byte[] corrections(
      WindowModel window, CosineModel cosines, double[] positions, double limit) {
    PayloadWriter list = new PayloadWriter();
    double step = CORRECTION_STEP * limit;
    int count = 0;
    if (bounded) {
      double[] decoded = new double[positions.length];
      window.reconstruct(cosines, decoded);
      for (int i = 0, next = 0; i < positions.length; i++) {
        double error = positions[i] - decoded[i];
        if (Math.abs(error) > limit) {
          list.varint(i - next).svarint(Math.round(error / step));
          next = i + 1;
          count++;
        }
      }
    }
    PayloadWriter out = new PayloadWriter().varint(count);
    return (count > 0 ? out.f64(step).bytes(list.toByteArray()) : out).toByteArray();
  }

  @Override
  public int preferredFrames(Tile sample) {
    return ((MIN_FRAMES_PER_SET - 1) / windowFrames + 1) * windowFrames;
  }

  @Override
  public ErrorPromise promise() {
    return bounded ? ErrorPromise.bound(bound) : ErrorPromise.rmse(rmse);
  }
}
