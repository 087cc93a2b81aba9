package org.tarn.standard.molecular.fitting;

import org.tarn.standard.molecular.encoding.Prices;
import org.tarn.standard.molecular.model.CircleRule;
import org.tarn.standard.molecular.model.Rule;
import org.tarn.standard.molecular.model.Tables;

/** Finds the table that codes a sample of faces or turns in the fewest bits. */
final class SelectorFitter {
  private static final int ZERO = CircleRule.SECTORS / 2;
  private static final SelectorFitter FACES = new SelectorFitter(true);
  private static final SelectorFitter TURNS = new SelectorFitter(false);

  /** By symbol and table. */
  private final double[][] prices;

  private SelectorFitter(boolean faces) {
    prices = new double[CircleRule.SECTORS][faces ? Tables.FACE_TABLES : Tables.TURN_TABLES];
    for (int table = 0; table < prices[0].length; table++) {
      for (int symbol = 0; symbol < prices.length; symbol++) {
        prices[symbol][table] =
            Prices.bits(faces ? Tables.face(table) : Tables.turn(table), symbol - ZERO);
      }
    }
  }

  /** Fits the table of a sphere or circle to the first values. */
  static TableFitter.Fit fit(Rule.Kind kind, int[] values, int count) {
    return (kind == Rule.Kind.SPHERE ? FACES : TURNS).fit(values, count);
  }

  private TableFitter.Fit fit(int[] values, int count) {
    int used = 0;
    for (int i = 0; i < count; i++) {
      used |= values[i];
    }
    if (used == 0) {
      return new TableFitter.Fit(0, count * (float) prices[ZERO][0]);
    }
    int[] counts = new int[CircleRule.SECTORS];
    for (int i = 0; i < count; i++) {
      counts[values[i] + ZERO]++;
    }
    double[] bits = new double[prices[0].length];
    for (int symbol = 0; symbol < counts.length; symbol++) {
      if (counts[symbol] > 0) {
        add(bits, counts[symbol], prices[symbol]);
      }
    }
    int best = 0;
    for (int table = 1; table < bits.length; table++) {
      best = bits[table] < bits[best] ? table : best;
    }
    return new TableFitter.Fit(best, bits[best]);
  }

  private static void add(double[] bits, double count, double[] price) {
    for (int table = 0; table < bits.length; table++) {
      bits[table] += count * price[table];
    }
  }
}
