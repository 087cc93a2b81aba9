package org.tarn.standard.molecularfloat.map;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.BitReader;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadReader;

/**
 * How a point and its tail make a number. The methods work on {@code count} values, whose points
 * start at the index {@code at} and whose tails and numbers start at 0.
 */
public sealed interface Scale permits WholeScale, BinaryScale, DecimalScale {
  /** What {@link #split} gives a number that is not finite or is too large for the grid. */
  int NO_POINT = Integer.MIN_VALUE;

  /** Reads a model's first three fields. */
  static Scale read(PayloadReader in) throws DamagedPayloadException {
    int kind = in.u8();
    int digits = in.u8();
    int places = in.svarint("places", -BinaryScale.MOST_PLACES, BinaryScale.MOST_PLACES);
    if (kind == WholeScale.KIND && digits <= WholeScale.MOST_DIGITS && places == 0) {
      return new WholeScale(digits);
    }
    if (kind == BinaryScale.KIND && digits >= 1 && digits <= BinaryScale.MOST_DIGITS) {
      return new BinaryScale(digits, places);
    }
    if (kind == DecimalScale.KIND && DecimalScale.exists(digits, places)) {
      return new DecimalScale(digits, places);
    }
    throw new DamagedPayloadException(
        "no scale has the kind " + kind + ", " + digits + " digits and " + places + " places");
  }

  int kind();

  int digits();

  int places();

  /** Returns the points per unit of the numbers. */
  double resolution();

  /**
   * Finds the nearest point and tail of each number.
   *
   * @return true only if {@link #join} is sure to give all the numbers back
   */
  boolean split(double[] numbers, int count, int[] points, int at, long[] tails);

  void join(int[] points, int at, long[] tails, int count, double[] numbers);

  void writeTails(int[] points, int at, long[] tails, int count, BitWriter out);

  void readTails(BitReader in, int[] points, int at, int count, long[] tails)
      throws DamagedPayloadException;
}
