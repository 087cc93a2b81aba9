package org.tarn.standard.molecularfloat.finding;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.tarn.standard.molecularfloat.map.BinaryScale;
import org.tarn.standard.molecularfloat.map.DecimalScale;
import org.tarn.standard.molecularfloat.map.Tens;

/**
 * Counts the digits that numbers need. Each method returns the counts worth trying: those that
 * serve all the numbers that any count does, most of them, and half.
 */
final class Digits {
  private static final int NONE = Integer.MAX_VALUE;
  private static final double MOST = 0.9;
  private static final double HALF = 0.5;

  /** Sorted, and neither zero nor infinite. */
  final double[] sizes;

  /** Whether the numbers were rounded to floats. */
  final boolean single;

  /** The relative error that a few roundings may have left in a number. */
  final double noise;

  /**
   * Creates the counter.
   *
   * @param noise that of the numbers if they are not floats
   */
  Digits(double[] sizes, double noise) {
    this.sizes = sizes;
    int floats = 0;
    for (double size : sizes) {
      floats += Math.abs((float) size - size) <= 0x1p-51 * size ? 1 : 0;
    }
    single = floats >= MOST * sizes.length;
    this.noise = single ? 0x1p-22 : noise;
  }

  /** Counts significant bits. */
  int[] binary() {
    int[] needs = new int[sizes.length];
    for (int i = 0; i < needs.length; i++) {
      needs[i] = significantBits(single ? (float) sizes[i] : sizes[i]);
    }
    return worthTrying(needs);
  }

  /** Counts bits after the binary point. */
  int[] binaryPlaces() {
    int[] needs = new int[sizes.length];
    for (int i = 0; i < needs.length; i++) {
      int places = significantBits(sizes[i]) - 1 - Math.getExponent(sizes[i]);
      needs[i] = Math.abs(places) > BinaryScale.MOST_PLACES ? NONE : places;
    }
    return worthTrying(needs);
  }

  /** Counts significant decimal digits. */
  int[] decimal() {
    int[] needs = new int[sizes.length];
    for (int i = 0; i < needs.length; i++) {
      int exponent = Tens.exponent(sizes[i]);
      int places = places(sizes[i], -exponent, noise / 2 * sizes[i]);
      int digits = places == NONE ? NONE : places + exponent + 1;
      needs[i] = digits > DecimalScale.MOST_DIGITS ? NONE : digits;
    }
    return worthTrying(needs);
  }

  /** Counts digits after the decimal point. A small number may be the difference of usual ones. */
  int[] decimalPlaces() {
    double usual = Samples.quantile(sizes, 0.5);
    int[] needs = new int[sizes.length];
    for (int i = 0; i < needs.length; i++) {
      needs[i] = places(sizes[i], 0, noise * Math.max(sizes[i], usual));
    }
    return worthTrying(needs);
  }

  private static int places(double size, int fewest, double error) {
    for (int places = fewest; Math.abs(places) <= Tens.MOST; places++) {
      double units = Tens.times(size, places);
      if (Math.abs(units - Math.rint(units)) <= Tens.times(error, places)) {
        return places;
      }
    }
    return NONE;
  }

  private static int significantBits(double size) {
    return 53 - Long.numberOfTrailingZeros(Double.doubleToRawLongBits(size) | 1L << 52);
  }

  private static int[] worthTrying(int[] needs) {
    Arrays.sort(needs);
    int served = (int) Arrays.stream(needs).filter(need -> need != NONE).count();
    if (served <= HALF * needs.length) {
      return new int[0];
    }
    return DoubleStream.of(1, MOST, HALF)
        .mapToInt(share -> needs[Math.min(served - 1, (int) (share * needs.length))])
        .distinct()
        .toArray();
  }
}
