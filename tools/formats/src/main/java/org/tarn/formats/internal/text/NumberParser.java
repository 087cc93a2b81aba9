package org.tarn.formats.internal.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.OptionalDouble;

/** Parses numbers as C and Fortran write them, correctly rounded and without allocating. */
public final class NumberParser {
  private static final int MAX_CHARACTERS = 400;
  private static final long EXACT_LIMIT = 1L << 53;
  private static final int EXPONENT_LIMIT = 100_000;

  private final char[] scratch = new char[MAX_CHARACTERS];
  private double decimal;
  private long integer;

  NumberParser() {}

  /** Returns the number that is all of a text, if it is one. */
  public static OptionalDouble parse(String text) {
    NumberParser parser = new NumberParser();
    byte[] bytes = text.strip().getBytes(StandardCharsets.UTF_8);
    return parser.parseDecimal(bytes, 0, bytes.length)
        ? OptionalDouble.of(parser.decimal)
        : OptionalDouble.empty();
  }

  double decimal() {
    return decimal;
  }

  long integer() {
    return integer;
  }

  boolean parseInteger(byte[] bytes, int from, int to) {
    int first = skipSign(bytes, from, to);
    long value = 0;
    for (int at = first; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9 || value > Long.MAX_VALUE / 10) {
        return false;
      }
      value = value * 10 + digit;
      if (value < 0) {
        return false;
      }
    }
    integer = first > from && bytes[from] == '-' ? -value : value;
    return first < to;
  }

  /** Minus zero gives zero. A number too large for a double is not accepted. */
  boolean parseDecimal(byte[] bytes, int from, int to) {
    int first = skipSign(bytes, from, to);
    boolean negative = first > from && bytes[from] == '-';
    long mantissa = 0;
    int point = -1;
    int at = first;
    for (; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        mantissa = Math.min(mantissa * 10 + digit, EXACT_LIMIT);
      } else if (bytes[at] == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    if (at - first == (point < 0 ? 0 : 1)) {
      return parseWord(bytes, first, to, negative);
    }
    long exponent = point < 0 ? 0 : point + 1 - at;
    if (at < to) {
      int letter = bytes[at] | 0x20;
      if ((letter != 'e' && letter != 'd') || !parseInteger(bytes, at + 1, to)) {
        return false;
      }
      exponent += Math.max(-EXPONENT_LIMIT, Math.min(EXPONENT_LIMIT, integer));
    }
    double size;
    if (mantissa < EXACT_LIMIT && Math.abs(exponent) <= Decimals.MAX) {
      // Both operands are exact, so the one rounding is the right one.
      double power = Decimals.power((int) Math.abs(exponent));
      size = exponent < 0 ? mantissa / power : mantissa * power;
    } else if (to - first <= MAX_CHARACTERS) {
      for (int i = first; i < to; i++) {
        scratch[i - first] = i == at ? 'e' : (char) bytes[i];
      }
      size = NumberInput.parseDouble(scratch, 0, to - first, true);
    } else {
      return false;
    }
    decimal = negative ? 0 - size : size;
    return Double.isFinite(size);
  }

  private boolean parseWord(byte[] bytes, int from, int to, boolean negative) {
    if (to - from < "nan".length() || to - from > "nan(snan)".length()) {
      return false;
    }
    String word =
        new String(bytes, from, to - from, StandardCharsets.US_ASCII).toLowerCase(Locale.ROOT);
    if (word.equals("inf") || word.equals("infinity")) {
      decimal = negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return true;
    }
    decimal = Double.NaN;
    return word.equals("nan") || (word.startsWith("nan(") && word.endsWith(")"));
  }

  private static int skipSign(byte[] bytes, int from, int to) {
    return from < to && (bytes[from] == '-' || bytes[from] == '+') ? from + 1 : from;
  }
}
