package org.tarn.standard.molecular.fitting;

import java.util.function.IntToDoubleFunction;
import org.tarn.standard.molecular.encoding.Prices;
import org.tarn.standard.molecular.model.Distributions;
import org.tarn.standard.molecular.model.Tables;

/** Finds the table that codes a sample of values in the fewest bits. */
final class TableFitter {
  /** A table, and the bits that it takes for the whole sample. */
  record Fit(int table, double bits) {}

  /** By shape, the scale that suits a mean size of one. */
  private static final double[] SCALE_OF_ONE = {12.9, 13.2, 12.6, 12.2};

  /** By shape, a penalty in bits. Light tails cost much if later frames prove them wrong. */
  private static final double[] DOUBT = {8, 1.5, 0, 0.5};

  private TableFitter() {}

  /** Fits a residual table to the values of a bonded atom. */
  static Fit residual(int[] values, int from, int to) {
    return search(values, new int[] {from, to});
  }

  /** Fits a residual table to the values of free atoms, whose predictions had these phases. */
  static Fit phased(int[] values, int[] phases) {
    int[] sorted = new int[values.length];
    int[] bounds = new int[Tables.PHASES + 1];
    int count = 0;
    for (int phase = 0; phase < Tables.PHASES; phase++) {
      for (int i = 0; i < values.length; i++) {
        if (phases[i] == phase) {
          sorted[count++] = values[i];
        }
      }
      bounds[phase + 1] = count;
    }
    return search(sorted, bounds);
  }

  /**
   * Fits a table to a few values, which cannot tell shapes or near scales apart. Using few tables
   * also keeps them in the decoder's cache.
   */
  static Fit coarse(int[] values, int from, int to, boolean refine) {
    int shape = Distributions.WIDE_TAILED;
    int table = shape * Tables.SCALES + (scaleFor(shape, octaves(values, from, to) - 0.125) | 1);
    return refine
        ? descend(tried -> Prices.bits(Tables.residual(tried), values, from, to), table, 2)
        : new Fit(table, Prices.bits(Tables.residual(table), values, from, to));
  }

  /** Returns a table for values of a mean size, without a sample. */
  static int forSize(double mean) {
    int shape = Distributions.WIDE_TAILED;
    return shape * Tables.SCALES + scaleFor(shape, Prices.log2(mean));
  }

  private static double octaves(int[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += Math.abs(values[i] - 0.25);
    }
    double mean = sum / Math.max(1, to - from);
    return Prices.log2(Math.max(0.01, mean * mean - 0.1)) / 2;
  }

  private static int scaleFor(int shape, double octaves) {
    return (int) Math.max(0, Math.min(Tables.SCALES - 1, 4 * octaves + SCALE_OF_ONE[shape] + 0.5));
  }

  private static Fit search(int[] values, int[] bounds) {
    double octaves = octaves(values, bounds[0], bounds[bounds.length - 1]);
    Tally tally = Tally.of(values, bounds);
    Fit best = new Fit(0, Double.POSITIVE_INFINITY);
    for (int shape = 0; shape < Tables.SHAPES; shape++) {
      Fit fit = descend(tally::bits, shape * Tables.SCALES + scaleFor(shape, octaves), 1);
      if (fit.bits + DOUBT[shape] < best.bits + DOUBT[best.table / Tables.SCALES]) {
        best = fit;
      }
    }
    return best;
  }

  private static Fit descend(IntToDoubleFunction price, int start, int stride) {
    int table = start;
    double bits = price.applyAsDouble(table);
    for (int step = stride; step >= -stride && table == start; step -= 2 * stride) {
      while (Math.floorDiv(table + step, Tables.SCALES) == start / Tables.SCALES) {
        double next = price.applyAsDouble(table + step);
        if (next >= bits) {
          break;
        }
        bits = next;
        table += step;
      }
    }
    return new Fit(table, bits);
  }
}
