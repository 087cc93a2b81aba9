package org.tarn.standard.molecularfloat.map;

import java.util.stream.LongStream;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.BitReader;
import org.tarn.coding.BitWriter;

/** Decimals of {@code digits} significant digits, on a grid of 10^-{@code places}. */
public record DecimalScale(int digits, int places) implements Scale {
  public static final int MOST_DIGITS = 15;

  static final int KIND = 2;

  private static final long[] POWERS =
      LongStream.iterate(1, power -> 10 * power).limit(MOST_DIGITS + 1).toArray();

  /** Returns whether every power of ten that such a scale needs is exact. */
  public static boolean exists(int digits, int places) {
    return digits >= 1
        && digits <= MOST_DIGITS
        && places >= -Tens.MOST
        && places + digits - 1 <= Tens.MOST;
  }

  @Override
  public int kind() {
    return KIND;
  }

  @Override
  public double resolution() {
    return Tens.times(1, places);
  }

  @Override
  public boolean split(double[] numbers, int count, int[] points, int at, long[] tails) {
    double resolution = resolution();
    for (int i = 0; i < count; i++) {
      double size = Math.abs(numbers[i]);
      double steps = size * resolution;
      if (steps < 0x1p30) {
        int length = tailLength(Math.max(1, (int) steps));
        long whole = (long) Math.rint(Tens.times(size, places + length));
        // Exact, as both are below 2^50, and far quicker than dividing longs.
        int magnitude = (int) ((double) whole / Tens.of(length));
        points[at + i] = magnitude ^ (int) (Double.doubleToRawLongBits(numbers[i]) >> 63);
        tails[i] = magnitude == 0 ? 0 : whole - magnitude * POWERS[length];
      } else {
        points[at + i] = NO_POINT;
        tails[i] = 0;
      }
    }
    return false;
  }

  @Override
  public void join(int[] points, int at, long[] tails, int count, double[] numbers) {
    for (int i = 0; i < count; i++) {
      int point = points[at + i];
      int magnitude = point ^ (point >> 31);
      int length = tailLength(magnitude);
      double size = Tens.times((double) (magnitude * POWERS[length] + tails[i]), -places - length);
      numbers[i] =
          Double.longBitsToDouble(Double.doubleToRawLongBits(size) | (point & Long.MIN_VALUE));
    }
  }

  @Override
  public void writeTails(int[] points, int at, long[] tails, int count, BitWriter out) {
    for (int i = 0; i < count; i++) {
      int point = points[at + i];
      long range = POWERS[tailLength(point ^ (point >> 31))];
      int bits = 63 - Long.numberOfLeadingZeros(range);
      long shortCodes = (2L << bits) - range;
      long tail = tails[i];
      out.write(tail >> bits == 0 ? tail : tail + shortCodes, tail < shortCodes ? bits : bits + 1);
    }
  }

  @Override
  public void readTails(BitReader in, int[] points, int at, int count, long[] tails)
      throws DamagedPayloadException {
    long word = in.peek();
    int used = 0;
    for (int i = 0; i < count; i++) {
      int point = points[at + i];
      long range = POWERS[tailLength(point ^ (point >> 31))];
      int bits = 63 - Long.numberOfLeadingZeros(range);
      if (used + bits >= BitReader.WINDOW_BITS) {
        in.skip(used);
        word = in.peek();
        used = 0;
      }
      long shortCodes = (2L << bits) - range;
      long low = (word >>> used) & ~(-1L << bits);
      // Branch-free, because the digits are random.
      long longer = (shortCodes - 1 - low) >>> 63;
      long upper = (word >>> (used + bits)) & longer;
      tails[i] = low + (-upper & (range - (1L << bits)));
      used += bits + (int) longer;
    }
    in.skip(used);
  }

  private int tailLength(int magnitude) {
    // 1233 / 4096 is just below the decimal logarithm of 2.
    int atLeast = ((32 - Integer.numberOfLeadingZeros(magnitude)) * 1233) >> 12;
    int lacking = digits - atLeast - (int) ((POWERS[atLeast] - 1 - magnitude) >>> 63);
    return lacking & ~((lacking | (magnitude - 1)) >> 31);
  }
}
