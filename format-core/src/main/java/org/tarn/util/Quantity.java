package org.tarn.util;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tarn.data.Channel;
import org.tarn.data.Units;

/**
 * An amount as users type it: {@code 0.001nm}, {@code 0.005A}, or a bare number.
 *
 * @param unit empty for a bare number
 */
public record Quantity(double value, String unit) {
  private static final Pattern FORM =
      Pattern.compile("((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*([^\\d\\s.,].*)?");

  /** Drops the noise of a unit conversion, so that 0.001 nm is exactly the double 0.01 Å. */
  private static final MathContext TYPED_DIGITS = new MathContext(14);

  /**
   * Parses a positive amount.
   *
   * @throws IllegalArgumentException if the text is none
   */
  public static Quantity parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    double value = parts.matches() ? Double.parseDouble(parts.group(1)) : 0;
    if (!(value >= 1e-25 && value <= 1e25)) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a positive amount such as 0.001nm or 0.005A");
    }
    String unit = parts.group(2) == null ? "" : parts.group(2);
    return new Quantity(value, unit.replaceAll("(^|/)[A\u00C5\u212B](?=/|$)", "$1angstrom"));
  }

  /** Returns the amount in a channel's unit, which a bare number already has. */
  public double in(Channel channel) {
    if (unit.isEmpty()) {
      return value;
    }
    double factor =
        Units.factor(unit, channel.unit())
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the unit of "
                            + channel.name()
                            + " is "
                            + channel.unit()
                            + ", and "
                            + unit
                            + " does not convert to it; give a number without a unit"));
    return tidy(value * factor);
  }

  /** Rounds to the digits that a user could have typed. */
  public static double tidy(double value) {
    return new BigDecimal(value).round(TYPED_DIGITS).doubleValue();
  }
}
