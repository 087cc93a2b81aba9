package org.tarn.formats.internal.netcdf;

import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.ExactCell;

/**
 * Dividing scaled doubles by their scale does not always give the file's last bit. A frame where it
 * would not gets a channel that says, for each velocity, by how many last places the quotient is
 * off.
 */
final class ScaleRounding {
  private static final Channel CHANNEL =
      Channel.perAtom(ExactCell.VELOCITY_ROUNDING, ElementType.I32, 3, Units.NONE);

  private ScaleRounding() {}

  /** Returns the channel for stored velocities, or null if they need none. */
  static @Nullable Values of(Values stored, double scale) {
    if (!(stored.array() instanceof double[] numbers)
        || !stored.channel().variesByAtom()
        || stored.channel().components() != 3) {
      return null;
    }
    int[] places = new int[numbers.length];
    boolean isNeeded = false;
    for (int i = 0; i < places.length; i++) {
      long off =
          Double.doubleToLongBits(numbers[i]) - Double.doubleToLongBits(numbers[i] * scale / scale);
      places[i] = Math.abs(off) == 1 ? (int) off : 0;
      isNeeded |= places[i] != 0;
    }
    return isNeeded ? Values.of(CHANNEL, places) : null;
  }

  /** Returns the numbers that give a frame's velocities when they are multiplied by a scale. */
  static double[] unscale(double[] velocities, double scale, Frame frame) {
    int[] places =
        frame
            .get(CHANNEL.name())
            .filter(v -> v.channel().equals(CHANNEL))
            .map(Values::ints)
            .orElse(null);
    double[] stored = new double[velocities.length];
    for (int i = 0; i < stored.length; i++) {
      double quotient = velocities[i] / scale;
      double moved =
          Double.longBitsToDouble(
              Double.doubleToLongBits(quotient) + (places == null ? 0 : places[i]));
      stored[i] = moved * scale == velocities[i] ? moved : quotient;
    }
    return stored;
  }
}
