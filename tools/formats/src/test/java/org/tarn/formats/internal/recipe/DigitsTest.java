package org.tarn.formats.internal.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The quick paths give the digits that exact arithmetic gives. */
class DigitsTest {
  private final Digits digits = new Digits();

  private static double any(Random random) {
    double power = Double.parseDouble("1e" + (random.nextInt(100) - 50));
    return switch (random.nextInt(5)) {
      case 0 -> Math.abs(Double.longBitsToDouble(random.nextLong() & ~(1L << 52)));
      case 1 -> random.nextInt(1 << 20) / 1024.0;
      case 2 -> power + Math.ulp(power) * (random.nextInt(5) - 2);
      case 3 -> (random.nextInt(100_000) + 0.5) / 1000;
      default -> random.nextDouble() * Math.pow(10, random.nextInt(24) - 12);
    };
  }

  private String text() {
    return new String(digits.bytes, digits.bytes.length - digits.count, digits.count, UTF_8);
  }

  @Test
  void digitsAreRoundedFromTheExactValue() {
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      double value = any(random);
      int count = 1 + random.nextInt(22);
      BigDecimal exact = new BigDecimal(value);
      digits.fixed(value, count - 1);
      assertEquals(
          exact.setScale(count - 1, RoundingMode.HALF_EVEN).unscaledValue().toString(), text());
      digits.significant(value, count);
      assertEquals(count, digits.count);
      BigDecimal found = new BigDecimal(text()).scaleByPowerOfTen(digits.exponent + 1 - count);
      assertEquals(
          0,
          exact.round(new MathContext(count, RoundingMode.HALF_EVEN)).compareTo(found),
          value + " to " + count);
      digits.shortest(value);
      assertEquals(value, Double.parseDouble(text() + "e" + (digits.exponent + 1 - digits.count)));
    }
  }
}
