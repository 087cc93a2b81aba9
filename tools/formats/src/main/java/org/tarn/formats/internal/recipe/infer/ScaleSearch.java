package org.tarn.formats.internal.recipe.infer;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.recipe.BinaryType;

/** Finds an array that a reader has multiplied and shifted, as NetCDF's scale_factor asks. */
final class ScaleSearch {
  private static final int PROBES = 8;

  private ScaleSearch() {}

  static ArraySearch.@Nullable Found find(AtomArray array, Span gap) {
    // The least and the greatest of the values fix the line best.
    int low = 0;
    int high = 0;
    for (int place = 1; place < array.count(); place++) {
      low = array.number(place) < array.number(low) ? place : low;
      high = array.number(place) > array.number(high) ? place : high;
    }
    if (low == high || array.count() < 6) {
      return null;
    }
    for (BinaryType.Kind kind : BinaryType.Kind.values()) {
      for (boolean bigEndian : new boolean[] {true, false}) {
        BinaryType plain = new BinaryType(kind, bigEndian);
        long last = gap.to() - array.count() * plain.width();
        for (int at = gap.from() + gap.length() % 2; at <= last; at += 2) {
          BinaryType type = fit(array, gap.bytes(), at, plain, low, high);
          if (type != null) {
            return new ArraySearch.Found(array, type, at);
          }
        }
      }
    }
    return null;
  }

  private static @Nullable BinaryType fit(
      AtomArray array, byte[] bytes, int at, BinaryType plain, int low, int high) {
    double least = plain.loadNumber(bytes, at + low * plain.width());
    double most = plain.loadNumber(bytes, at + high * plain.width());
    double range = array.number(high) - array.number(low);
    double scale = range / (most - least);
    double offset = array.number(low) - scale * least;
    for (int probe = 0; probe < PROBES; probe++) {
      int place = (int) ((array.count() - 1) * probe / (PROBES - 1));
      double value = plain.loadNumber(bytes, at + place * plain.width()) * scale + offset;
      if (!(Math.abs(value - array.number(place)) <= 1e-9 * range)) {
        return null;
      }
    }
    if (!Double.isFinite(scale + offset)) {
      return null;
    }
    // A file states short numbers, and only the exact ones give its zeros back.
    offset = Math.abs(offset) <= 1e-12 * range ? 0 : shortened(offset);
    BinaryType type =
        new BinaryType(plain.kind(), plain.bigEndian(), true, shortened(scale), offset);
    return array.isAt(bytes, at, type) ? type : null;
  }

  private static double shortened(double number) {
    for (double guess :
        new double[] {
          (float) number, new BigDecimal(number).round(new MathContext(10)).doubleValue()
        }) {
      if (Math.abs(guess - number) <= 1e-13 * Math.abs(number)) {
        return guess;
      }
    }
    return number;
  }
}
