package org.tarn.papers.internal.curve;

import org.tarn.codec.EncoderSettings;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.data.Units;

/** The error that an encoder may spend. */
public final class ErrorBudget {
  /** The error of an XTC file at its usual precision. */
  private static final double DEFAULT_NANOMETRES = 0.0005;

  /** Keeps the difference of two quantised values well within an int. */
  private static final double MAX_STEPS = 1 << 29;

  private ErrorBudget() {}

  /** Returns the user's bound, or else 0.0005 nm in the channel's unit. */
  public static double bound(EncoderSettings settings) {
    if (settings.maxError().isPresent()) {
      return settings.maxError().getAsDouble();
    }
    Channel channel = settings.channel();
    return DEFAULT_NANOMETRES
        * Units.factor("nm", channel.unit())
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the default error of 0.0005 nm does not apply to "
                            + channel.name()
                            + ", whose unit is "
                            + channel.unit()
                            + "; give a maximum error"));
  }

  /**
   * Returns what is left of an error after the decoder's own rounding is set aside.
   *
   * @param largest the largest magnitude among the values
   * @return zero or less, or NaN, if nothing is left
   */
  public static double afterRounding(double error, double largest, TileType type) {
    double capped = Math.min(error, StepModel.MAX / 2);
    double reach = largest + capped;
    double left = capped - reach * 0x1p-44;
    // The original is itself a float, so rounding to the nearest float at most doubles an error.
    return type == TileType.F32 ? Math.max(left - reach * 0x1p-24, left / 2) : left;
  }

  /** Returns whether a payload can state a step, and count a magnitude in such steps. */
  public static boolean canCount(double magnitude, double step) {
    return step >= StepModel.MIN && magnitude / step < MAX_STEPS;
  }
}
