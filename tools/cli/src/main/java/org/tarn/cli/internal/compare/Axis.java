package org.tarn.cli.internal.compare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A scale of a plot, with ticks at the multiples of 1, 2 or 5 times a power of ten. */
record Axis(double low, double high, BigDecimal spacing) {
  private static final int MOST_INTERVALS = 6;

  /** Larger values are left out of a plot, like those that are not finite. */
  private static final double LIMIT = 1e100;

  static boolean shows(double value) {
    return Math.abs(value) < LIMIT;
  }

  /** Returns the scale that just holds some values, with ticks at least so far apart. */
  static Axis spanning(DoubleStream values, double leastSpacing) {
    DoubleSummaryStatistics range = values.filter(Axis::shows).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double span = range.getMax() - low;
    double high =
        span > 1e-12 * Math.abs(low) + 1 / LIMIT
            ? range.getMax()
            : low + Math.max(1, Math.abs(low));
    double least = Math.max(leastSpacing, (high - low) / MOST_INTERVALS);
    BigDecimal spacing = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
    double leading = least / spacing.doubleValue();
    int multiple = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
    return new Axis(
        low, high, spacing.multiply(BigDecimal.valueOf(multiple), MathContext.DECIMAL64));
  }

  /** Returns this scale with its ends moved out to ticks. */
  Axis rounded() {
    double step = spacing.doubleValue();
    return new Axis(Math.floor(low / step) * step, Math.ceil(high / step) * step, spacing);
  }

  /** Returns where a value lies, from 0 to 1. */
  double share(double value) {
    return (value - low) / (high - low);
  }

  List<BigDecimal> ticks() {
    double step = spacing.doubleValue();
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-6), (long) Math.floor(high / step + 1e-6))
        .mapToObj(i -> spacing.multiply(BigDecimal.valueOf(i)).stripTrailingZeros())
        .toList();
  }

  /** Returns a tick's label. All of a scale's labels have an exponent, or none has. */
  String label(BigDecimal tick) {
    int exponent = spacing.precision() - spacing.scale() - 1;
    return tick.signum() == 0 || Math.abs(exponent) <= 4
        ? tick.toPlainString()
        : tick.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
