package org.tarn.conformance.internal.cases;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.data.UnitCell;

/** The scale and steps of a molecular-float model, worked as the specification words them. */
final class FloatMap {
  static final int MULTIPLY = 0;
  static final int DIVIDE = 1;
  static final int ADD = 2;
  static final int CELL = 3;
  static final int NARROWED = 4;

  private static final int WHOLE = 0;
  private static final int BINARY = 1;
  private static final int DECIMAL = 2;

  private record Step(int code, double operand) {}

  private final int kind;
  private final int digits;
  private final int places;
  private final List<Step> steps = new ArrayList<>();

  FloatMap(int kind, int digits, int places) {
    this.kind = kind;
    this.digits = digits;
    this.places = places;
  }

  static FloatMap whole(int digits) {
    return new FloatMap(WHOLE, digits, 0);
  }

  static FloatMap binary(int digits, int places) {
    return new FloatMap(BINARY, digits, places);
  }

  static FloatMap decimal(int digits, int places) {
    return new FloatMap(DECIMAL, digits, places);
  }

  FloatMap then(int code, double operand) {
    steps.add(new Step(code, operand));
    return this;
  }

  /** Returns a model's fields before {@code has_blanks}. */
  PayloadWriter fields(double resolution) {
    PayloadWriter out = new PayloadWriter().u8(kind).u8(digits).svarint(places);
    out.f64(resolution).u8(steps.size());
    for (Step step : steps) {
      out.u8(step.code);
      if (step.code % NARROWED != CELL) {
        out.f64(step.operand);
      }
    }
    return out;
  }

  /** Draws a tail for a point, writes it, and returns the number. */
  double number(int point, Random random, BitWriter tails) {
    if (kind == WHOLE) {
      long tail = draw(random, 1L << digits);
      tails.write(tail, digits);
      return (double) (point * (1L << digits) + tail);
    }
    BigInteger magnitude = BigInteger.valueOf(point >= 0 ? point : -1L - point);
    double size = 0;
    if (magnitude.signum() > 0 && kind == BINARY) {
      int length = Math.max(0, digits - magnitude.bitLength());
      long tail = draw(random, 1L << length);
      tails.write(tail, length);
      size = Math.scalb((double) ((magnitude.longValue() << length) + tail), -places - length);
    } else if (magnitude.signum() > 0) {
      int length = Math.max(0, digits - magnitude.toString().length());
      BigInteger range = BigInteger.TEN.pow(length);
      long tail = draw(random, range.longValue());
      writeBelow(range, tail, tails);
      BigInteger whole = magnitude.multiply(range).add(BigInteger.valueOf(tail));
      size = Double.parseDouble(new BigDecimal(whole, places + length).toString());
    }
    return point >= 0 ? size : -size;
  }

  /** Favours both ends of the range. */
  private static long draw(Random random, long range) {
    int end = random.nextInt(6);
    return end == 0 ? 0 : end == 1 ? range - 1 : Math.floorMod(random.nextLong(), range);
  }

  private static void writeBelow(BigInteger range, long tail, BitWriter out) {
    int bits = range.bitLength() - 1;
    long shortCodes = (2L << bits) - range.longValue();
    boolean upper = tail >= 1L << bits;
    out.write(upper ? tail - ((1L << bits) - shortCodes) : tail, bits);
    if (tail >= shortCodes) {
      out.writeBit(upper);
    }
  }

  /** Returns the values of a frame's numbers. */
  double[] finish(double[] numbers, Optional<UnitCell> cell) {
    double[] values = numbers;
    for (Step step : steps) {
      double[] before = values;
      values = new double[before.length];
      for (int i = 0; i < values.length; i++) {
        double result =
            switch (step.code % NARROWED) {
              case MULTIPLY -> before[i] * step.operand;
              case DIVIDE -> before[i] / step.operand;
              case ADD -> before[i] + step.operand;
              default -> inCell(before, i, cell.orElseThrow());
            };
        values[i] = step.code >= NARROWED ? (float) result : result;
      }
    }
    return values;
  }

  private static double inCell(double[] fractions, int i, UnitCell cell) {
    double sum = cell.origin()[i % 3];
    for (int edge = 0; edge < 3; edge++) {
      sum += fractions[i - i % 3 + edge] * cell.vectors()[3 * edge + i % 3];
    }
    return Double.isNaN(sum) ? 0 : sum;
  }
}
