package org.tarn.standard.molecularfloat.finding;

import java.util.OptionalDouble;

/**
 * Finds the factor of doubles that are floats times one number, as NetCDF's scaled variables are.
 * The ratio of two such doubles is a fraction of two 24-bit integers, to 52 bits. Euclid's
 * algorithm finds that fraction, and its denominator is the significand of a float.
 */
final class FactorFinder {
  private static final int PARTNERS = 24;
  private static final int REFERENCES = 3;
  private static final int FLOAT_SIGNIFICANDS = 1 << 24;

  private FactorFinder() {}

  /** Returns a factor from 1 to 2, given sorted sizes. Powers of two make no difference. */
  static OptionalDouble find(double[] sizes) {
    for (int i = 1; i <= REFERENCES; i++) {
      double reference = sizes[Samples.scattered(i, sizes.length)];
      for (int partner = 0; partner < PARTNERS; partner++) {
        double other = sizes[(int) ((long) partner * sizes.length / PARTNERS)];
        long denominator = denominator(significand(other), significand(reference));
        if (denominator < FLOAT_SIGNIFICANDS) {
          double guess = reference / (double) denominator;
          OptionalDouble factor = confirm(Math.scalb(guess, -Math.getExponent(guess)), sizes);
          if (factor.isPresent()) {
            return factor;
          }
        }
      }
    }
    return OptionalDouble.empty();
  }

  private static long significand(double size) {
    return (Double.doubleToRawLongBits(size) & ((1L << 52) - 1)) | 1L << 52;
  }

  /** Returns the odd part of the first denominator that gives a / b as well as rounding allows. */
  private static long denominator(long a, long b) {
    long earlier = 0;
    long denominator = 1;
    long divisor = b;
    long remainder = a % b;
    while (remainder > 2 * denominator) {
      long next = earlier + divisor / remainder * denominator;
      earlier = denominator;
      denominator = next;
      long rest = divisor % remainder;
      divisor = remainder;
      remainder = rest;
    }
    return denominator >> Long.numberOfTrailingZeros(denominator);
  }

  /** The guess was rounded twice, so the factor may be one of its neighbours. */
  private static OptionalDouble confirm(double guess, double[] sizes) {
    OptionalDouble best = OptionalDouble.empty();
    int fewest = sizes.length / 10 + 1;
    for (int ulps : new int[] {0, -1, 1, -2, 2}) {
      double factor = guess + ulps * Math.ulp(guess);
      int misses = 0;
      for (int i = 0; i < sizes.length && misses < fewest; i++) {
        misses += (float) (sizes[i] / factor) * factor == sizes[i] ? 0 : 1;
      }
      if (misses < fewest) {
        fewest = misses;
        best = OptionalDouble.of(factor);
      }
    }
    return best;
  }
}
