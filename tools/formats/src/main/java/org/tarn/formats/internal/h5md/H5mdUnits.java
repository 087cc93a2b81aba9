package org.tarn.formats.internal.h5md;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.tarn.data.Units;

/** Spells H5MD's units, such as {@code kJ mol-1 nm-1}, as Tarn does. */
final class H5mdUnits {
  private static final Map<String, String> NAMES =
      Map.of(
          "Angstrom",
          Units.ANGSTROM,
          "Ang",
          Units.ANGSTROM,
          "A",
          Units.ANGSTROM,
          "Å",
          Units.ANGSTROM,
          "nanometer",
          Units.NANOMETRE,
          "second",
          "s",
          "sec",
          "s",
          "AKMA",
          "akma",
          "N",
          "J/m",
          "Newton",
          "J/m");

  private H5mdUnits() {}

  /** A unit that is more than one base divided by others stays as it is. */
  static String of(String stated) {
    String text = stated.strip();
    if (text.isEmpty() || text.getBytes(StandardCharsets.UTF_8).length > 100) {
      return Units.UNKNOWN;
    }
    String quotient = text.replaceAll(" +(\\p{L}+)-1(?= |$)", "/$1");
    return quotient.matches("\\p{L}+(/\\p{L}+)*")
        ? Arrays.stream(quotient.split("/", -1))
            .map(term -> NAMES.getOrDefault(term, term))
            .collect(Collectors.joining("/"))
        : text.replace('\0', ' ');
  }
}
