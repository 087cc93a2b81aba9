package org.tarn.formats.internal.text;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What CP2K says of a frame: {@code i = 10, time = 5.000, E = -17.1} in XYZ, and the same with
 * {@code Step 10} in a PDB remark. An optimisation has no time.
 *
 * @param time in femtoseconds
 */
public record Cp2kTitle(OptionalLong step, OptionalDouble time) {
  /** The unit of the time. */
  public static final String TIME_UNIT = "fs";

  /** Fortran fills a field that overflows with stars. */
  private static final Pattern FORM =
      Pattern.compile(
          "(?<!\\S)(?:i =|Step) *+(?:(\\d{1,18}+)|\\*++),(?: time = *+([^\\s,]++),)? E =");

  /** Returns what a text says, if it has CP2K's form. */
  public static Optional<Cp2kTitle> in(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.find()) {
      return Optional.empty();
    }
    OptionalDouble time = NumberParser.parse(parts.group(2) == null ? "" : parts.group(2));
    return Optional.of(
        new Cp2kTitle(
            parts.group(1) == null
                ? OptionalLong.empty()
                : OptionalLong.of(Long.parseLong(parts.group(1))),
            Double.isFinite(time.orElse(0)) ? time : OptionalDouble.empty()));
  }
}
