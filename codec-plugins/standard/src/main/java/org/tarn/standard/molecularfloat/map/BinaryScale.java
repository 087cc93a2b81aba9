package org.tarn.standard.molecularfloat.map;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.BitReader;
import org.tarn.coding.BitWriter;

/** Floats of {@code digits} significant bits, on a grid of 2^-{@code places}. */
public record BinaryScale(int digits, int places) implements Scale {
  public static final int MOST_DIGITS = 53;

  /** Keeps every number but zero a normal float. */
  public static final int MOST_PLACES = 90;

  static final int KIND = 1;

  private static final long LEADING_ONE = 1L << 52;

  @Override
  public int kind() {
    return KIND;
  }

  @Override
  public double resolution() {
    return Math.scalb(1.0, places);
  }

  @Override
  public boolean split(double[] numbers, int count, int[] points, int at, long[] tails) {
    int spare = MOST_DIGITS - digits;
    long spareMask = (1L << spare) - 1;
    long half = (1L << spare) >> 1;
    long lost = 0;
    for (int i = 0; i < count; i++) {
      long bits = Double.doubleToRawLongBits(numbers[i]);
      long size = ((bits & Long.MAX_VALUE) + half) & ~spareMask;
      int length = (int) (size >>> 52) - 1022 + places;
      int sign = (int) (bits >> 63);
      if (length >= 1 && length <= 30) {
        long mantissa = (size & (LEADING_ONE - 1)) | LEADING_ONE;
        points[at + i] = (int) (mantissa >>> (MOST_DIGITS - length)) ^ sign;
        tails[i] = (mantissa & (-1L >>> (11 + length))) >>> spare;
        lost |= bits & spareMask;
      } else {
        points[at + i] = length < 1 ? sign : NO_POINT;
        tails[i] = 0;
        lost |= bits << 1;
      }
    }
    return lost == 0;
  }

  @Override
  public void join(int[] points, int at, long[] tails, int count, double[] numbers) {
    int spare = MOST_DIGITS - digits;
    double spacing = Math.scalb(1.0, -places);
    for (int i = 0; i < count; i++) {
      int point = points[at + i];
      long leading = Double.doubleToRawLongBits(point ^ (point >> 31));
      long bits = leading | tails[i] << spare | (point & Long.MIN_VALUE);
      numbers[i] = Double.longBitsToDouble(bits) * spacing;
    }
  }

  @Override
  public void writeTails(int[] points, int at, long[] tails, int count, BitWriter out) {
    long word = 0;
    int used = 0;
    for (int i = 0; i < count; i++) {
      int length = tailLength(points[at + i]);
      if (used + length > BitReader.WINDOW_BITS) {
        out.write(word, used);
        word = 0;
        used = 0;
      }
      word |= tails[i] << used;
      used += length;
    }
    out.write(word, used);
  }

  @Override
  public void readTails(BitReader in, int[] points, int at, int count, long[] tails)
      throws DamagedPayloadException {
    long word = in.peek();
    int used = 0;
    for (int i = 0; i < count; i++) {
      int length = tailLength(points[at + i]);
      if (used + length > BitReader.WINDOW_BITS) {
        in.skip(used);
        word = in.peek();
        used = 0;
      }
      tails[i] = (word >>> used) & ~(-1L << length);
      used += length;
    }
    in.skip(used);
  }

  /** Branch-free, because the lengths are unpredictable. */
  int tailLength(int point) {
    int magnitude = point ^ (point >> 31);
    int lacking = digits - 32 + Integer.numberOfLeadingZeros(magnitude);
    return lacking & ~((lacking | (magnitude - 1)) >> 31);
  }
}
