package org.tarn.internal.write;

import org.tarn.data.ElementType;
import org.tarn.data.Values;

/**
 * Notices text that was printed with a number of significant digits, as {@code %g} does. It lies on
 * the grid of its smallest value, where every larger one ends in zeros that a codec would pay for.
 */
final class SignificantDigits {
  private static final int PROBES = 512;

  /** Fewer values than this could end in zeros by chance. */
  private static final int FEWEST_PADDED = 8;

  /** Numbers with fewer digits are round ones, such as masses and the sites of a lattice. */
  private static final int FEWEST_DIGITS = 4;

  private SignificantDigits() {}

  /** Returns whether a tenth of some doubles on a grid have more digits than any has use for. */
  static boolean wasteTheirGrid(Values values) {
    if (values.grid().isEmpty() || values.channel().type() != ElementType.F64) {
      return false;
    }
    int[] points = values.ints();
    int probes = Math.min(PROBES, values.length());
    int[] byLength = new int[11];
    int significant = 0;
    for (int probe = 0; probe < probes; probe++) {
      // The remainder keeps the probes from all falling on one component.
      long at = (long) probe * values.length() / probes + probe % (values.length() / probes);
      int length = 0;
      int zeros = 0;
      for (int rest = points[(int) at]; rest != 0; rest /= 10) {
        zeros += zeros == length && rest % 10 == 0 ? 1 : 0;
        length++;
      }
      byLength[length]++;
      significant = Math.max(significant, length - zeros);
    }
    int padded = 0;
    for (int length = significant + 1; length < byLength.length; length++) {
      padded += byLength[length];
    }
    return significant >= FEWEST_DIGITS && padded >= Math.max(FEWEST_PADDED, probes / 10);
  }
}
