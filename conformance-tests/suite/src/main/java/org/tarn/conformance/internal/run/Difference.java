package org.tarn.conformance.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the first place where two JSON values differ. */
final class Difference {
  private static final int SHOWN = 100;

  private Difference() {}

  static Optional<String> first(String path, JsonNode expected, JsonNode actual) {
    if (expected.isObject() && actual.isObject()) {
      Set<String> keys = new LinkedHashSet<>();
      expected.fieldNames().forEachRemaining(keys::add);
      actual.fieldNames().forEachRemaining(keys::add);
      return keys.stream()
          .flatMap(key -> first(path + "." + key, expected.path(key), actual.path(key)).stream())
          .findFirst();
    }
    if (expected.isArray() && actual.isArray()) {
      return IntStream.range(0, Math.max(expected.size(), actual.size()))
          .boxed()
          .flatMap(i -> first(path + "[" + i + "]", expected.path(i), actual.path(i)).stream())
          .findFirst();
    }
    return expected.equals(actual)
        ? Optional.empty()
        : Optional.of(path + ": expected " + show(path, expected) + ", got " + show(path, actual));
  }

  private static String show(String path, JsonNode value) {
    if (value.isMissingNode()) {
      return "nothing";
    }
    String text = value.toString();
    if (path.matches(".*(values|vectors|origin)\\[\\d+]|.*\\.time")
        && text.matches("\"([0-9a-f]{8}){1,2}\"")) {
      long bits = HexFormat.fromHexDigitsToLong(value.asText());
      boolean single = value.asText().length() == 8;
      return text
          + " ("
          + (single ? "" + Float.intBitsToFloat((int) bits) : "" + Double.longBitsToDouble(bits))
          + ")";
    }
    return text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
  }
}
