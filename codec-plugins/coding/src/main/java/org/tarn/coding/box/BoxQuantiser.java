package org.tarn.coding.box;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Parameter;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.ErrorPromise;

/** Fits boxes of evenly spaced bins to the runs of one channel, and tracks the error they cause. */
public final class BoxQuantiser {
  /** The parameters that the constructor reads. A codec lists them among its own. */
  public static final List<Parameter> PARAMETERS =
      List.of(
          new Parameter(
              "bits",
              "",
              "bits per coordinate across the bounding box, 1 to 30; 12 unless a maximum error is"
                  + " given, and with both the finer one holds"),
          new Parameter(
              "box", "block", "block: one bounding box for a run of frames; frame: one for each"));

  private static final int DEFAULT_BITS = 12;
  private static final int MAX_MODEL_BYTES = 1 << 24;

  private enum Scope {
    BLOCK,
    FRAME
  }

  private final Scope scope;
  private final OptionalDouble maxError;

  /** The steps across a box that {@code bits} asks for, or 0 if only the error bound steers. */
  private final int stepsAcross;

  private double worstError;

  /** Reads {@link #PARAMETERS} and the error bound. */
  public BoxQuantiser(EncoderSettings settings) {
    scope = settings.choice("box", Scope.class);
    maxError = settings.maxError();
    int bits = maxError.isPresent() ? 0 : DEFAULT_BITS;
    if (settings.has("bits")) {
      bits = settings.integer("bits", 1, BoxModel.MAX_BITS);
    }
    stepsAcross = (1 << bits) - 1;
  }

  /**
   * Returns the boxes round the finite values of a floating-point run.
   *
   * @return null if the values are too large, or too far apart, for the error bound
   */
  public @Nullable BoxModel fit(Tile run) {
    int components = run.components();
    long bytesPerFrame = (long) components * BoxModel.AXIS_BYTES;
    boolean perFrame = scope == Scope.FRAME && (run.frames() + 1) * bytesPerFrame < MAX_MODEL_BYTES;
    Extents extents = new Extents(run, perFrame);
    int[] bits = new int[components];
    double[] steps = new double[extents.least.length];
    double error = 0;
    for (int axis = 0; axis < steps.length; axis++) {
      double span = extents.greatest[axis] - extents.least[axis];
      double size = Math.max(Math.abs(extents.least[axis]), Math.abs(extents.greatest[axis]));
      double step = stepsAcross == 0 ? span : span / stepsAcross;
      if (maxError.isPresent()) {
        double bound = maxError.getAsDouble();
        step = Math.min(step, 2 * (bound - 2 * rounding(run.type(), size + Math.min(bound, span))));
      }
      step = Math.max(step, Double.MIN_NORMAL);
      double lastBin = Math.rint(span * (1 / step));
      double axisError = span == 0 ? 0 : step / 2 + rounding(run.type(), size + step / 2);
      if (!(lastBin < 1 << BoxModel.MAX_BITS && axisError <= maxError.orElse(Double.MAX_VALUE))) {
        return null;
      }
      int width = Integer.SIZE - Integer.numberOfLeadingZeros((int) lastBin);
      bits[axis % components] = Math.max(bits[axis % components], width);
      steps[axis] = step;
      error = Math.max(error, axisError);
    }
    worstError = Math.max(worstError, error);
    return new BoxModel(bits, extents.least, steps);
  }

  /**
   * Bounds what rounding adds to the error of values up to a size: the f64 operations to and from a
   * bin number, and the conversion to f32. It is infinite where one of them could overflow.
   */
  private static double rounding(TileType type, double size) {
    double arithmetic = Math.ulp(16 * size);
    return type == TileType.F32 ? arithmetic + Math.ulp((float) size) / 2.0 : arithmetic;
  }

  /** Returns the bound that holds for every run fitted so far. */
  public ErrorPromise promise() {
    return ErrorPromise.bound(stepsAcross == 0 ? maxError.getAsDouble() : worstError);
  }

  /**
   * Finds the bin numbers of one frame of a tile, in the tile's order.
   *
   * @param boxes what {@link #fit} made of the tile's run
   * @return false if a value is not finite
   */
  public static boolean quantise(Tile tile, int frame, BoxModel boxes, int[] bins) {
    int components = tile.components();
    int row = tile.atoms() * components;
    for (int c = 0; c < components; c++) {
      double origin = boxes.origin(frame, c);
      double scale = 1 / boxes.step(frame, c);
      double limit = 1 << boxes.bits(c);
      for (int i = c; i < row; i += components) {
        double bin = Math.rint((Extents.valueAt(tile, frame * row + i) - origin) * scale);
        if (!(bin >= 0 && bin < limit)) {
          return false;
        }
        bins[i] = (int) bin;
      }
    }
    return true;
  }
}
