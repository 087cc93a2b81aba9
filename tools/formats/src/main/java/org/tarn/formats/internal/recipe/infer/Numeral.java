package org.tarn.formats.internal.recipe.infer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import org.tarn.formats.internal.recipe.Spelling;

/** Reads numbers in text, and guesses from their shape how they were written. */
final class Numeral {
  private static final int LONGEST = 64;

  private Numeral() {}

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  static boolean isLetter(int c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
  }

  static boolean isBlank(int c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
  }

  static int skipBlanks(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && isBlank(bytes[at])) {
      at++;
    }
    return at;
  }

  static int skipWord(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && !isBlank(bytes[at])) {
      at++;
    }
    return at;
  }

  static int skipDigits(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && isDigit(bytes[at])) {
      at++;
    }
    return at;
  }

  /** Returns the end of the longest number that starts at a place; the place if none does. */
  static int end(byte[] bytes, int from, int limit) {
    int to = Math.min(limit, from + LONGEST);
    int first = from < to && (bytes[from] == '-' || bytes[from] == '+') ? from + 1 : from;
    int at = skipDigits(bytes, first, to);
    boolean hasPoint = at < to && bytes[at] == '.';
    at = hasPoint ? skipDigits(bytes, at + 1, to) : at;
    if (at - first <= (hasPoint ? 1 : 0)) {
      return from;
    }
    if (at + 2 < to && isExponent(bytes[at]) && (bytes[at + 1] == '-' || bytes[at + 1] == '+')) {
      return isDigit(bytes[at + 2]) ? skipDigits(bytes, at + 2, to) : at;
    }
    return at + 1 < to && isExponent(bytes[at]) && isDigit(bytes[at + 1])
        ? skipDigits(bytes, at + 1, to)
        : at;
  }

  private static boolean isExponent(int c) {
    return (c | 0x21) == 'e';
  }

  /** Returns the value of what {@link #end} has found. */
  static double value(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, ISO_8859_1);
    return Double.parseDouble(text.replace('D', 'e').replace('d', 'e'));
  }

  /** Returns the value of at most 18 digits. */
  static long whole(byte[] bytes, int from, int to) {
    long value = 0;
    for (int at = from; at < to; at++) {
      value = 10 * value + (bytes[at] - '0');
    }
    return value;
  }

  /**
   * Returns spellings that may give a number. Those that a later number of the column can refute
   * soonest come first, so the column settles on the one that its writer used.
   */
  static List<Spelling> spellings(byte[] bytes, int from, int to, Spelling before) {
    String text = new String(bytes, from, to - from, ISO_8859_1);
    int mantissaEnd = 0;
    while (mantissaEnd < text.length() && !isLetter(text.charAt(mantissaEnd))) {
      mantissaEnd++;
    }
    boolean hasExponent = mantissaEnd < text.length();
    int point = text.indexOf('.');
    int decimals = point < 0 ? 0 : mantissaEnd - point - 1;
    int significant = 0;
    for (int i = 0; i < mantissaEnd; i++) {
      significant += isDigit(text.charAt(i)) && (significant > 0 || text.charAt(i) != '0') ? 1 : 0;
    }
    boolean plus = text.startsWith("+") || (before.plus() && text.startsWith("-"));
    boolean pointZero = text.endsWith(".0") || (before.pointZero() && (point >= 0 || hasExponent));
    int sign = isDigit(bytes[from]) || bytes[from] == '.' ? 0 : 1;
    boolean bare = point == sign || (before.bare() && !text.startsWith("0.", sign));
    int letter = hasExponent ? text.charAt(mantissaEnd) : before.letter();
    int width = hasExponent ? Math.max(1, Math.min(4, text.length() - mantissaEnd - 2)) : 2;
    List<Spelling> all = new ArrayList<>();
    Shape shape =
        (notation, digits, zero) -> {
          if (digits <= Spelling.MOST_DIGITS) {
            all.add(new Spelling(notation, digits, plus, zero, bare, letter, width));
          }
        };
    if (pointZero || significant > 15) {
      shape.add(Spelling.Notation.SHORTEST, 0, pointZero);
    }
    int known = before.notation() == Spelling.Notation.GENERAL ? before.digits() : 6;
    shape.add(Spelling.Notation.GENERAL, Math.max(known, significant), pointZero);
    shape.add(Spelling.Notation.GENERAL, Math.max(1, significant), pointZero);
    shape.add(Spelling.Notation.FIXED, decimals, false);
    if (!text.endsWith("0") || pointZero) {
      int most = before.notation() == Spelling.Notation.TRIMMED ? before.digits() : 0;
      int place = before.notation() == Spelling.Notation.FIXED || most > 0 ? 0 : all.size() - 1;
      all.add(
          Math.max(0, place),
          new Spelling(
              Spelling.Notation.TRIMMED,
              Math.min(Math.max(most, decimals), Spelling.MOST_DIGITS),
              plus,
              pointZero,
              bare,
              letter,
              width));
    }
    shape.add(Spelling.Notation.SCIENTIFIC, decimals, false);
    shape.add(Spelling.Notation.FORTRAN, Math.max(1, decimals), false);
    return all;
  }

  private interface Shape {
    void add(Spelling.Notation notation, int digits, boolean pointZero);
  }
}
