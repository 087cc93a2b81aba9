package org.tarn.standard.floatpredict;

import org.tarn.codec.Tile;

/** Predicts doubles that were decimal text: a whole number of units in their last place. */
final class DecimalModel {
  static final int NO_SOURCE = 0;
  static final int LAST_ATOM = 1;
  static final int LAST_FRAME = 2;
  static final int TWO_FRAMES = 3;

  /** One more than the greatest power of ten that a double holds exactly. */
  static final int NOT_DECIMAL = 23;

  static final int MOST_PLAIN_BITS = 56;
  static final int LEVEL_BIAS = 128;

  private static final double[] TENS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  final double[] values;
  final byte[] places;
  final int columns;
  private final int components;

  DecimalModel(Tile tile) {
    values = tile.doubles();
    places = new byte[tile.length()];
    components = tile.components();
    columns = tile.atoms() * components;
  }

  static double ten(int power) {
    return TENS[power];
  }

  /** Returns about how many bits that many decimal places take. */
  static int bitsOf(int decimalPlaces) {
    return (decimalPlaces * 851) >> 8;
  }

  static int plainBits(int level, int decimalPlaces, int most) {
    return Math.max(0, Math.min(level - LEVEL_BIAS + bitsOf(decimalPlaces), most));
  }

  int expectedPlaces(int source, int index, int column) {
    if (source >= LAST_FRAME) {
      return places[index - columns];
    }
    return column < components ? 0 : places[index - components];
  }

  /** Needs the value's own places to be known. */
  long expectedUnits(int source, int index, int column) {
    double value =
        switch (source) {
          case NO_SOURCE -> 0;
          case LAST_ATOM -> column < components ? 0 : values[index - components];
          case LAST_FRAME -> values[index - columns];
          default ->
              values[index - columns] + (values[index - columns] - values[index - 2 * columns]);
        };
    double units = value * TENS[places[index]];
    return Math.abs(units) < 0x1p53 ? (long) Math.floor(units + 0.5) : 0;
  }
}
