package org.tarn.standard.floatpredict;

import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/**
 * The bits of a tile's floats, held in the low end of a long.
 *
 * @param width 32 or 64
 * @param mantissa 23 or 52
 * @param dropped how many of the lowest bits are zero in every value, as in widened floats
 */
record FloatFormat(int width, int mantissa, int dropped) {
  static FloatFormat of(TileType type) {
    return type == TileType.F32 ? new FloatFormat(32, 23, 0) : new FloatFormat(64, 52, 0);
  }

  FloatFormat dropping(int bits) {
    return new FloatFormat(width, mantissa, bits);
  }

  /** Returns the mantissa bits that are stored. */
  int kept() {
    return mantissa - dropped;
  }

  int exponent(long bits) {
    return (int) ((bits & magnitudeMask()) >>> mantissa);
  }

  long signAndMantissa(long bits) {
    return (bits & ((1L << mantissa) - 1)) >>> dropped << 1 | bits >>> (width - 1);
  }

  long join(long exponent, long signAndMantissa) {
    return (exponent << mantissa & magnitudeMask())
        | signAndMantissa >>> 1 << dropped
        | (signAndMantissa & 1) << (width - 1);
  }

  /** Returns a float's place on the number line, so that neighbours differ by 1. */
  long rank(long bits) {
    return ((bits & magnitudeMask()) >>> dropped) ^ -(bits >>> (width - 1));
  }

  long fromRank(long rank) {
    return ((rank ^ rank >> 63) << dropped & magnitudeMask()) | rank >>> 63 << (width - 1);
  }

  /** Returns the plain bits of a residual: the spacing of floats doubles with each exponent. */
  int plainBits(int scale, int predictedExponent) {
    return Math.max(0, Math.min(scale - predictedExponent, kept() + 2));
  }

  double toDouble(long bits) {
    return width == 32 ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
  }

  /** Adds half of what {@link #rank} cuts off, so that the two round to nearest. */
  long round(double value) {
    long bits = width == 32 ? bitsOf((float) value) : Double.doubleToRawLongBits(value);
    return bits + (1L << dropped >> 1);
  }

  long get(Tile tile, int index) {
    return width == 32
        ? bitsOf(tile.floats()[index])
        : Double.doubleToRawLongBits(tile.doubles()[index]);
  }

  void set(Tile tile, int index, long bits) {
    if (width == 32) {
      tile.floats()[index] = Float.intBitsToFloat((int) bits);
    } else {
      tile.doubles()[index] = Double.longBitsToDouble(bits);
    }
  }

  private static long bitsOf(float value) {
    return Integer.toUnsignedLong(Float.floatToRawIntBits(value));
  }

  private long magnitudeMask() {
    return (1L << (width - 1)) - 1;
  }
}
