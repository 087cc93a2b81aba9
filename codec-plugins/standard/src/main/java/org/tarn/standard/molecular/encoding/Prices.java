package org.tarn.standard.molecular.encoding;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.tarn.coding.ans.AnsTables;
import org.tarn.standard.molecular.model.Tables;

/** The bits that values take under the codes of {@link Tables}, without encoding them. */
public final class Prices {
  private static final AtomicReferenceArray<float @Nullable []> PRICES =
      new AtomicReferenceArray<>(Tables.SLOTS);

  private static final float[] BY_FREQUENCY = new float[2 * (AnsTables.STATES + 1)];

  static {
    for (int frequency = 0; frequency <= AnsTables.STATES; frequency++) {
      double least = Math.max(1, frequency);
      BY_FREQUENCY[frequency] = (float) log2(AnsTables.STATES / least);
      BY_FREQUENCY[AnsTables.STATES + 1 + frequency] = (float) log2(least / AnsTables.STATES);
    }
  }

  private Prices() {}

  /**
   * Returns the bits of a symbol by its frequency from 0 to 1024, then minus those of an escape.
   */
  public static float[] byFrequency() {
    return BY_FREQUENCY.clone();
  }

  public static double log2(double value) {
    return StrictMath.log(value) * 1.4426950408889634;
  }

  public static float bits(int code, int value) {
    return bits(ofSlot(Tables.slot(code)), Tables.shift(code), value);
  }

  public static float bits(float[] prices, int shift, int value) {
    float price = prices[AnsTables.index(value >> shift)];
    return (float) shift
        + (price >= 0 ? price : (float) AnsTables.escapeBits(value >> shift) - price);
  }

  /** Returns each symbol's bits. Those that need the escape have minus the escape's bits. */
  public static float[] ofSlot(int slot) {
    float[] prices = PRICES.get(slot);
    if (prices == null) {
      int[] frequencies = Tables.frequencies(slot);
      prices = new float[frequencies.length];
      prices[0] = BY_FREQUENCY[AnsTables.STATES + 1 + frequencies[0]];
      for (int i = 1; i < prices.length; i++) {
        int frequency = frequencies[i];
        prices[i] = frequency == 0 ? prices[0] : BY_FREQUENCY[frequency];
      }
      PRICES.set(slot, prices);
    }
    return prices;
  }

  public static double bits(int code, int[] values, int from, int to) {
    float[] prices = ofSlot(Tables.slot(code));
    int shift = Tables.shift(code);
    float bits = 0;
    for (int i = from; i < to; i++) {
      bits += bits(prices, shift, values[i]);
    }
    return bits;
  }
}
