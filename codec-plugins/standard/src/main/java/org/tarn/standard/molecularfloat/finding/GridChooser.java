package org.tarn.standard.molecularfloat.finding;

import org.tarn.standard.molecularfloat.map.BinaryScale;
import org.tarn.standard.molecularfloat.map.DecimalScale;
import org.tarn.standard.molecularfloat.map.Scale;
import org.tarn.standard.molecularfloat.map.Tens;
import org.tarn.standard.molecularfloat.map.WholeScale;

/**
 * Chooses where a scale cuts its numbers into points and tails. A grid that is finer than a value
 * wastes digits on it. A coarse grid costs only where a prediction is better than one step, as for
 * a rigid bond.
 */
final class GridChooser {
  /** {@code molecular} learns bonds of up to 2^20 steps, and many are longer than the usual one. */
  private static final double BOND_STEPS = 0x1.2p19;

  /** Leaves room for outliers, and for predictions in eighths of a step. */
  private static final double LARGE_STEPS = 0x1p27;

  /** How far a limit may be passed, either way, before a grid that is in use is given up. */
  private static final double SLACK = 1.15;

  /** For a coarse, the usual and a fine grid: the share of values that waste no digits. */
  private static final double[] WITH_BONDS = {0.9, 0.8, 0.65};

  private static final double[] WITH_BONDS_IN_DECIMALS = {0.95, 0.9, 0.8};
  private static final double[] WITHOUT_BONDS = {0.998, 0.99, 0.96};
  private static final int COARSE = 0;
  private static final int USUAL = 1;
  private static final int FINE = 2;

  private final double[] sizes;
  private final double bond;
  private final boolean bonded;

  /**
   * Creates the chooser for some numbers.
   *
   * @param sizes their sorted sizes, at least one
   * @param bond the usual bond in their unit, or 0
   */
  GridChooser(double[] sizes, double bond, int atoms) {
    this.sizes = sizes;
    bonded = bond > 0 && 4 * bond < Samples.quantile(sizes, 0.95);
    // A lone molecule is hardly larger than its bonds.
    this.bond = bonded || atoms < 200 ? bond : 0;
  }

  /** Returns a scale of the same kind and digits, on the best grid. */
  Scale best(Scale like) {
    return choose(like, USUAL);
  }

  /** Returns the scale itself if its grid will still do, since a change costs new models. */
  Scale keep(Scale scale) {
    boolean willDo =
        scale.resolution() >= choose(scale, COARSE).resolution()
            && scale.resolution() <= choose(scale, FINE).resolution();
    return willDo ? scale : best(scale);
  }

  private Scale choose(Scale like, int leaning) {
    double finest =
        Math.min(BOND_STEPS / bond, LARGE_STEPS / Samples.quantile(sizes, 0.99))
            * (leaning == USUAL ? 1 : leaning == FINE ? SLACK : 1 / SLACK);
    int digits = like.digits();
    if (like instanceof WholeScale) {
      return new WholeScale(clamp(-Math.getExponent(finest), 0, WholeScale.MOST_DIGITS));
    }
    if (like instanceof BinaryScale) {
      double large = Samples.quantile(sizes, (bonded ? WITH_BONDS : WITHOUT_BONDS)[leaning]);
      int places = Math.min(Math.getExponent(finest), digits - 1 - Math.getExponent(large));
      return new BinaryScale(
          digits, clamp(places, -BinaryScale.MOST_PLACES, BinaryScale.MOST_PLACES));
    }
    double large =
        Samples.quantile(sizes, (bonded ? WITH_BONDS_IN_DECIMALS : WITHOUT_BONDS)[leaning]);
    int places = Math.min(Tens.exponent(finest), digits - 1 - Tens.exponent(large));
    return new DecimalScale(digits, clamp(places, -Tens.MOST, Tens.MOST + 1 - digits));
  }

  private static int clamp(int value, int least, int most) {
    return Math.max(least, Math.min(most, value));
  }
}
