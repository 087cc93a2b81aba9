package org.tarn.standard.molecular.encoding;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.tarn.coding.ans.AnsTables;
import org.tarn.standard.molecular.model.Tables;

/** The bits that values take under the codes of {@link Tables}, without encoding them. */
public final class Prices {
  private static final AtomicReferenceArray<float @Nullable []> PRICES =
      new AtomicReferenceArray<>(Tables.SLOTS);

  private Prices() {}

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
      prices[0] = (float) log2(Math.max(1.0, frequencies[0]) / AnsTables.STATES);
      for (int i = 1; i < prices.length; i++) {
        int frequency = frequencies[i];
        prices[i] = frequency == 0 ? prices[0] : (float) log2(1024.0 / frequency);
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
