package org.tarn.formats.internal.recipe;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;

/**
 * A spelling with its padding.
 *
 * @param gap the fewest blanks
 * @param width the fewest bytes, blanks included
 * @param left whether the blanks follow the value
 */
public record Style(Spelling spelling, int gap, int width, boolean left) {
  public static final Style FIRST = new Style(Spelling.WHOLE, 0, 0, false);

  private static final int PLUS = 1;
  private static final int POINT_ZERO = 2;
  private static final int LEFT = 4;
  private static final int BARE = 8;

  static Style read(PayloadReader in) throws DamagedPayloadException {
    Spelling.Notation[] notations = Spelling.Notation.values();
    Spelling.Notation notation = notations[in.varint("a notation", 0, notations.length - 1)];
    boolean significant =
        notation == Spelling.Notation.FORTRAN || notation == Spelling.Notation.GENERAL;
    int digits = in.varint("a count of digits", significant ? 1 : 0, Spelling.MOST_DIGITS);
    int flags = in.varint("a style's flags", 0, PLUS | POINT_ZERO | LEFT | BARE);
    int letter = in.u8();
    int exponentDigits = in.varint("a count of exponent digits", 1, 4);
    return new Style(
        new Spelling(
            notation,
            digits,
            (flags & PLUS) != 0,
            (flags & POINT_ZERO) != 0,
            (flags & BARE) != 0,
            letter,
            exponentDigits),
        in.varint("a gap", 0, Op.MOST_BLANKS),
        in.varint("a width", 0, Op.MOST_BLANKS),
        (flags & LEFT) != 0);
  }

  @SuppressWarnings("EnumOrdinal") // The order of the constants is the format's.
  public void write(PayloadWriter out) {
    int flags =
        (spelling.plus() ? PLUS : 0)
            | (spelling.pointZero() ? POINT_ZERO : 0)
            | (left ? LEFT : 0)
            | (spelling.bare() ? BARE : 0);
    out.varint(spelling.notation().ordinal()).varint(spelling.digits()).varint(flags);
    out.u8(spelling.letter()).varint(spelling.exponentDigits()).varint(gap).varint(width);
  }

  /** Returns the blanks that go with a text of a length. */
  public int blanks(int length) {
    return Math.max(gap, width - length);
  }
}
