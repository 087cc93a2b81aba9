package org.tarn.standard.molecularfloat.map;

import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.BitReader;
import org.tarn.coding.BitWriter;

/** Integers, whose lowest {@code digits} bits are the tail. */
public record WholeScale(int digits) implements Scale {
  /** With a point's 31 bits, this fills a double. */
  public static final int MOST_DIGITS = 22;

  static final int KIND = 0;

  @Override
  public int kind() {
    return KIND;
  }

  @Override
  public int places() {
    return 0;
  }

  @Override
  public double resolution() {
    return Math.scalb(1.0, -digits);
  }

  @Override
  public boolean split(double[] numbers, int count, int[] points, int at, long[] tails) {
    double limit = Math.scalb(1.0, 31 + digits);
    long mask = (1L << digits) - 1;
    for (int i = 0; i < count; i++) {
      double nearest = Math.rint(numbers[i]);
      long whole = Math.abs(nearest) < limit ? (long) nearest : (long) NO_POINT << digits;
      points[at + i] = (int) (whole >> digits);
      tails[i] = whole & mask;
    }
    return false;
  }

  @Override
  public void join(int[] points, int at, long[] tails, int count, double[] numbers) {
    for (int i = 0; i < count; i++) {
      numbers[i] = (double) ((long) points[at + i] << digits | tails[i]);
    }
  }

  @Override
  public void writeTails(int[] points, int at, long[] tails, int count, BitWriter out) {
    for (int i = 0; digits > 0 && i < count; i++) {
      out.write(tails[i], digits);
    }
  }

  @Override
  public void readTails(BitReader in, int[] points, int at, int count, long[] tails)
      throws DamagedPayloadException {
    if (digits == 0) {
      Arrays.fill(tails, 0, count, 0);
      return;
    }
    for (int i = 0; i < count; i++) {
      tails[i] = in.read(digits);
    }
  }
}
