package org.tarn.formats.internal.recipe.infer;

import org.tarn.formats.internal.recipe.Spelling;
import org.tarn.formats.internal.recipe.ValueText;

/** Tells whether a column's value stands at a place in a line. */
final class FieldMatcher {
  private static final Spelling LOGICAL = Spelling.plain(Spelling.Notation.LOGICAL);

  final ValueText text = new ValueText();

  /** Adds the field and returns its end, or returns -1. */
  int matchAt(TextColumn column, int atom, byte[] bytes, int at, int to, LineFields fields) {
    if (at >= to) {
      return -1;
    }
    int end = matchShort(column, atom, bytes, at, to, fields);
    if (end >= 0) {
      return end;
    }
    if (column.spell(atom, column.spelling, bytes, at, text) && isWholeAt(column, bytes, at, to)) {
      fields.add(column, atom, at, at + text.length(), true);
      return at + text.length();
    }
    return column.lane.isText() ? -1 : matchRespelt(column, atom, bytes, at, to, fields);
  }

  /** Does the same for the usual numbers alone. */
  private int matchShort(
      TextColumn column, int atom, byte[] bytes, int at, int to, LineFields fields) {
    int end =
        column.lane.isText() || at >= to
            ? -1
            : ShortNumbers.end(bytes, at, to, column.lane.number(atom), column.spelling);
    if (end >= 0) {
      fields.add(column, atom, at, end, true);
    }
    return end;
  }

  /** Returns whether the text is there, and not merely as the start of a longer word or number. */
  private boolean isWholeAt(TextColumn column, byte[] bytes, int at, int to) {
    int end = at + text.length();
    if (end == at || !text.isAt(bytes, at, to)) {
      return false;
    }
    if (end == to || Numeral.isBlank(bytes[end])) {
      return true;
    }
    if (column.lane.isText()) {
      return false;
    }
    int numberEnd = Numeral.end(bytes, at, to);
    return numberEnd == end || (touchesNext(bytes, numberEnd, to) && hasFixedLength(column));
  }

  /** A second point shows that some of the digits belong to the next field. */
  static boolean touchesNext(byte[] bytes, int numberEnd, int to) {
    return numberEnd < to && bytes[numberEnd] == '.';
  }

  private static boolean hasFixedLength(TextColumn column) {
    return column.spelling.notation() == Spelling.Notation.FIXED && column.spelling.digits() > 0;
  }

  private int matchRespelt(
      TextColumn column, int atom, byte[] bytes, int at, int to, LineFields fields) {
    if (column.lane.isInteger()
        && (at + 1 == to || Numeral.isBlank(bytes[at + 1]))
        && bytes[at] == (column.lane.integer(atom) == 0 ? 'F' : 'T')) {
      column.spelling = LOGICAL;
      fields.add(column, atom, at, at + 1, true);
      return at + 1;
    }
    int end = Numeral.end(bytes, at, to);
    boolean touches = touchesNext(bytes, end, to);
    while (end > at && Numeral.end(bytes, at, end) == end) {
      if (column.has(atom, Numeral.value(bytes, at, end))) {
        fields.add(column, atom, at, end, column.learn(atom, bytes, at, end, text));
        return end;
      }
      end = touches ? end - 1 : at;
    }
    return -1;
  }

  /** Adds a field with the value from a place on, and returns its end or -1. */
  int search(
      TextColumn column,
      int atom,
      byte[] bytes,
      int from,
      int likelyEnd,
      int to,
      LineFields fields) {
    int word = Math.max(from, Math.min(likelyEnd, to));
    while (word > from && !Numeral.isBlank(bytes[word - 1])) {
      word--;
    }
    int end = matchShort(column, atom, bytes, word, to, fields);
    if (end >= 0) {
      return end;
    }
    if (!text.spell(column.lane, atom, column.spelling, false)) {
      return -1;
    }
    byte first = text.bytes()[0];
    for (int at = from; at < to; at++) {
      if (bytes[at] == first && isWholeAt(column, bytes, at, to)) {
        int before = at == from ? ' ' : bytes[at - 1];
        if (before == '-' && first != '-' && column.lane.number(atom) == 0) {
          return matchAt(column, atom, bytes, at - 1, to, fields);
        }
        if (first == '-'
            || !(Numeral.isDigit(before) || Numeral.isLetter(before) || before == '.')) {
          fields.add(column, atom, at, at + text.length(), true);
          return at + text.length();
        }
      }
    }
    return -1;
  }
}
