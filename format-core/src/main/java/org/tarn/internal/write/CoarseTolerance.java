package org.tarn.internal.write;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.tarn.data.Channel;
import org.tarn.data.Units;
import org.tarn.data.Values;

/**
 * Refuses a bare number that is too coarse to be meant. GROMACS writes a precision of 0.001 nm as
 * 1000, and MDAnalysis as 3; taken as a spacing, either would wipe out a trajectory.
 */
final class CoarseTolerance {
  private CoarseTolerance() {}

  static void refuse(Choices.Tolerance tolerance, Values first) {
    double amount = tolerance.amount().value();
    if (!tolerance.amount().unit().isEmpty() || !isTooCoarse(amount, first)) {
      return;
    }
    String unit = first.channel().unit();
    boolean isLength = Units.factor(unit, Units.NANOMETRE).isPresent();
    double likely = amount < 10 && amount == Math.rint(amount) ? Math.pow(10, -amount) : 1 / amount;
    String hint =
        amount == 1 ? "" : "did you mean " + spell(likely) + (isLength ? "nm" : "") + "? ";
    throw new IllegalArgumentException(
        (tolerance.isSpacing() ? "a precision of " : "a maximum error of ")
            + spell(amount)
            + " would wipe out the "
            + first.channel().name()
            + "; "
            + hint
            + "To insist, give the unit, as in "
            + spell(amount)
            + unit);
  }

  private static boolean isTooCoarse(double amount, Values first) {
    Channel channel = first.channel();
    OptionalDouble nanometres = Units.factor(channel.unit(), Units.NANOMETRE);
    if (nanometres.isPresent() && amount * nanometres.getAsDouble() >= 1) {
      return true;
    }
    if (channel.name().equals(Channel.POSITIONS)) {
      return amount > 1 && nanometres.orElse(1) >= 0.05;
    }
    // Forces may well be rounded to tens, so other channels are judged by their values.
    double largest = Arrays.stream(first.doubles()).map(Math::abs).max().orElse(0);
    return amount > 1 && amount >= 2 * largest && (largest > 0 || amount >= 100);
  }

  private static String spell(double number) {
    return new BigDecimal(number).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
