package org.tarn.internal.write;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Grid;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Values;
import org.tarn.util.Quantity;

/** Puts one channel's floating-point values on the grid that a precision or a bound asks for. */
final class Rounding {
  /** Lets a grid that differs only by a float's rounding count as the one asked for. */
  private static final double SAME_SPACING = 1 - 1e-6;

  private final Channel channel;
  private final boolean single;
  private final boolean isSpacing;
  private final double amount;
  private @Nullable Grid grid;
  private double bound;
  private double[] numbers = new double[0];
  private int[] points = new int[0];

  Rounding(Channel channel, Choices.Tolerance tolerance) {
    this.channel = channel;
    single = channel.type() == ElementType.F32;
    isSpacing = tolerance.isSpacing();
    amount = tolerance.amount().in(channel);
    if (isSpacing) {
      grid = gridOf(Quantity.tidy(1 / amount));
    }
  }

  /**
   * Returns the values on the grid, until the next call. Values that no grid can hold, and those
   * already on one that is as coarse, come back as they are.
   */
  Values apply(Values values) {
    double wanted = isSpacing ? amount : 2 * amount;
    if (values.grid().filter(g -> 1 / g.resolution() >= wanted * SAME_SPACING).isPresent()) {
      return values;
    }
    if (numbers.length != values.length()) {
      numbers = new double[values.length()];
      points = new int[values.length()];
    }
    values.copyTo(numbers);
    double largest = largestMagnitude();
    // Turning a point back into a value rounds up to three times.
    double slack = Math.scalb(single ? 0x1p-21 : 0x1p-50, Math.getExponent(largest + wanted));
    Grid chosen = Double.isFinite(largest) ? gridFor(slack) : null;
    if (chosen == null || largest * chosen.resolution() >= Integer.MAX_VALUE) {
      return values;
    }
    grid = chosen;
    double resolution = chosen.resolution();
    for (int i = 0; i < points.length; i++) {
      points[i] = (int) Math.rint(numbers[i] * resolution);
    }
    bound = isSpacing ? Math.max(bound, Quantity.tidy(0.5 / resolution + slack)) : amount;
    return Values.onGrid(channel, points, chosen);
  }

  /** Compares bits, which is quicker than Math.max and lets NaN win just as well. */
  private double largestMagnitude() {
    long largest = 0;
    for (double number : numbers) {
      long magnitude = Double.doubleToRawLongBits(number) & Long.MAX_VALUE;
      if (magnitude > largest) {
        largest = magnitude;
      }
    }
    return Double.longBitsToDouble(largest);
  }

  /** Keeps the grid for as long as it holds the bound, since a new grid starts a new run. */
  private @Nullable Grid gridFor(double slack) {
    if (grid != null && (isSpacing || 0.5 / grid.resolution() + slack <= amount)) {
      return grid;
    }
    return 4 * slack > amount ? null : gridOf(0.5 / (amount - 2 * slack));
  }

  private Grid gridOf(double resolution) {
    return new Grid(single ? (float) resolution : resolution);
  }

  /** Returns what was lost so far, if anything was rounded. */
  Optional<Loss> loss() {
    if (bound == 0) {
      return Optional.empty();
    }
    String size = BigDecimal.valueOf(amount).stripTrailingZeros().toPlainString();
    String method = isSpacing ? "rounded to a grid of " : "rounded to within ";
    return Optional.of(
        new Loss(channel.name(), method + size + " " + channel.unit(), ErrorPromise.bound(bound)));
  }
}
