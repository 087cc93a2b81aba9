package org.tarn.formats.internal.recipe.infer;

import org.tarn.data.ElementType;
import org.tarn.formats.internal.recipe.Lane;
import org.tarn.formats.internal.recipe.Op;
import org.tarn.formats.internal.recipe.Origin;
import org.tarn.formats.internal.recipe.Spelling;
import org.tarn.formats.internal.recipe.Style;
import org.tarn.formats.internal.recipe.ValueText;

/** The values of one origin as a text file writes them, and what is known of their style. */
final class TextColumn {
  private static final int MOST_MISFITS = 16;
  private static final int LEFT_EVIDENCE = 8;

  final Origin origin;
  Lane lane;
  Spelling spelling;

  /** The slot that the skeleton has given it, or -1, and that slot's style. */
  int slot = -1;

  Style stated = Style.FIRST;

  private int gap = Op.MOST_BLANKS;
  private int width = Op.MOST_BLANKS;
  private int lastSurplus;
  private int misfits;
  private int lastLength;
  private int lastFilled;
  private int leftEvidence;

  TextColumn(Origin origin, Lane lane) {
    this.origin = origin;
    this.lane = lane;
    spelling = Spelling.WHOLE;
  }

  /** Spells a value, with a minus sign where a zero has one in the file. */
  boolean spell(int atom, Spelling with, byte[] bytes, int at, ValueText text) {
    return text.spell(lane, atom, with, needsMinus(atom, bytes, at));
  }

  boolean needsMinus(int atom, byte[] bytes, int at) {
    return bytes[at] == '-' && !lane.isText() && lane.number(atom) == 0;
  }

  /** Returns whether a number that was read from text is the atom's. */
  boolean has(int atom, double number) {
    double value = lane.number(atom);
    return value == number || (lane.type() == ElementType.F32 && value == (float) number);
  }

  /** Makes the spelling give a number in the file, and returns false if none does. */
  boolean learn(int atom, byte[] bytes, int from, int to, ValueText text) {
    if (gives(atom, spelling, bytes, from, to, text)) {
      return true;
    }
    for (Spelling other : Numeral.spellings(bytes, from, to, spelling)) {
      if (gives(atom, other, bytes, from, to, text)) {
        spelling = other;
        return true;
      }
    }
    return false;
  }

  private boolean gives(int atom, Spelling with, byte[] bytes, int from, int to, ValueText text) {
    return spell(atom, with, bytes, from, text)
        && text.length() == to - from
        && text.isAt(bytes, from, to);
  }

  /** Returns whether values of several lengths have filled one width with the blanks after them. */
  boolean isLeftAligned(int length, int blanksAfter) {
    int filled = length + blanksAfter;
    if (filled != lastFilled || filled > Op.MOST_BLANKS) {
      leftEvidence = 0;
    } else if (length != lastLength && leftEvidence < LEFT_EVIDENCE) {
      leftEvidence++;
    }
    lastLength = length;
    lastFilled = filled;
    return leftEvidence == LEFT_EVIDENCE;
  }

  /** Returns the style that puts so many blanks after a value. */
  Style leftStyle(Spelling with, int length, int blanks) {
    return stated.left() && stated.blanks(length) == blanks && isStated(with)
        ? stated
        : new Style(with, 0, blanks == 0 ? 0 : length + blanks, true);
  }

  /**
   * Returns a style that asks for no more blanks than a value has before it. The fewest blanks and
   * the least width seen so far describe both free and fixed formats. They start again if the
   * blanks that they leave over keep changing, as they do after one odd line.
   */
  Style styleFor(Spelling with, int blanks, int length) {
    if (misfits > MOST_MISFITS) {
      misfits = 0;
      gap = Op.MOST_BLANKS;
      width = Op.MOST_BLANKS;
    }
    gap = Math.min(gap, blanks);
    width = Math.min(width, blanks + length);
    int surplus = blanks - Math.max(gap, width - length);
    misfits = surplus == 0 ? 0 : surplus == lastSurplus ? misfits : misfits + 1;
    lastSurplus = surplus;
    return !stated.left() && stated.gap() == gap && stated.width() == width && isStated(with)
        ? stated
        : new Style(with, gap, width, false);
  }

  @SuppressWarnings("ReferenceEquality") // Spares comparing the fields for every value.
  private boolean isStated(Spelling with) {
    return with == stated.spelling();
  }
}
