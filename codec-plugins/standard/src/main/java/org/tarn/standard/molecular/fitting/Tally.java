package org.tarn.standard.molecular.fitting;

import org.tarn.standard.molecular.encoding.Prices;
import org.tarn.standard.molecular.model.Tables;

/** A sample's values with their counts, phase by phase, so that many tables are priced quickly. */
final class Tally {
  /** Smaller values are counted, and others listed one by one. */
  private static final int REACH = 256;

  private final int[] values;
  private final int[] counts;
  private final int[] ends;

  private Tally(int most, int phases) {
    values = new int[most];
    counts = new int[most];
    ends = new int[phases];
  }

  /**
   * Takes where each phase starts and the last one ends. Bonded atoms have one part and no phase.
   */
  static Tally of(int[] sample, int[] bounds) {
    Tally tally = new Tally(bounds[bounds.length - 1] - bounds[0], bounds.length - 1);
    for (int phase = 0; phase + 1 < bounds.length; phase++) {
      tally.add(phase, sample, bounds[phase], bounds[phase + 1]);
    }
    return tally;
  }

  private void add(int phase, int[] sample, int from, int to) {
    int size = phase == 0 ? 0 : ends[phase - 1];
    int[] placeAfter = new int[from == to ? 0 : 2 * REACH];
    for (int i = from; i < to; i++) {
      int value = sample[i];
      boolean small = value >= -REACH && value < REACH;
      int place = small ? placeAfter[value + REACH] - 1 : -1;
      if (place < 0) {
        place = size++;
        values[place] = value;
        if (small) {
          placeAfter[value + REACH] = size;
        }
      }
      counts[place]++;
    }
    ends[phase] = size;
  }

  double bits(int table) {
    double bits = 0;
    for (int phase = 0, i = 0; phase < ends.length; phase++) {
      if (i == ends[phase]) {
        continue;
      }
      int code = ends.length == 1 ? Tables.residual(table) : Tables.residual(table, phase);
      float[] prices = Prices.ofSlot(Tables.slot(code));
      for (; i < ends[phase]; i++) {
        bits += counts[i] * (double) Prices.bits(prices, Tables.shift(code), values[i]);
      }
    }
    return bits;
  }
}
