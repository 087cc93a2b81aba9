package org.tarn.formats.internal.recipe;

/**
 * How a value is written as text.
 *
 * @param digits decimals, or significant digits in {@code FORTRAN} and {@code GENERAL}
 * @param plus whether a number that is not negative gets a sign
 * @param pointZero whether a number with neither a point nor an exponent gets ".0"
 * @param bare whether a lone zero before the point is left out
 * @param letter what starts an exponent
 * @param exponentDigits the fewest digits of an exponent
 */
public record Spelling(
    Notation notation,
    int digits,
    boolean plus,
    boolean pointZero,
    boolean bare,
    int letter,
    int exponentDigits) {
  public static final int MOST_DIGITS = 40;
  public static final Spelling WHOLE = plain(Notation.FIXED);

  /** In the order of their codes. */
  public enum Notation {
    FIXED,
    TRIMMED,
    SCIENTIFIC,
    FORTRAN,
    GENERAL,
    SHORTEST,
    LOGICAL
  }

  public static Spelling plain(Notation notation) {
    return new Spelling(notation, 0, false, false, false, 'e', 2);
  }
}
