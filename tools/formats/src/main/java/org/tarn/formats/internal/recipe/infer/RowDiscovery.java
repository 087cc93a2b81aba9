package org.tarn.formats.internal.recipe.infer;

import java.util.List;

/** Finds which of an atom's values a line holds, and where, without a pattern to go by. */
final class RowDiscovery {
  private final FieldMatcher matcher;
  private final List<TextColumn> columns;

  RowDiscovery(FieldMatcher matcher, List<TextColumn> columns) {
    this.matcher = matcher;
    this.columns = columns;
  }

  /** Fills the fields, and returns how many bytes they explain; 0 if the line is not the atom's. */
  int discover(int atom, byte[] bytes, int from, int to, LineFields fields) {
    fields.clear();
    int explained = 0;
    int numbers = 0;
    int strangers = 0;
    int next = 0;
    for (int at = Numeral.skipBlanks(bytes, from, to); at < to; ) {
      int numberEnd = Numeral.end(bytes, at, to);
      int found = match(atom, next, bytes, at, numberEnd, to, fields);
      int end;
      if (found >= 0) {
        end = fields.get(fields.size() - 1).to;
        explained += end - at;
        numbers += numberEnd > at ? 1 : 0;
        next = found + 1;
      } else {
        end = numberEnd > at ? numberEnd : skipLabel(bytes, at, to);
        strangers += Numeral.skipDigits(bytes, at + 1, end) < numberEnd ? 1 : 0;
      }
      at = Numeral.skipBlanks(bytes, end, to);
    }
    return numbers >= 2 && numbers > strangers ? explained : 0;
  }

  private static int skipLabel(byte[] bytes, int from, int to) {
    int at = from + 1;
    while (Numeral.isLetter(bytes[from])
        && at < to
        && (Numeral.isLetter(bytes[at]) || Numeral.isDigit(bytes[at]))) {
      at++;
    }
    return at;
  }

  /** Tries the unused columns, starting with a likely one, and returns the one found or -1. */
  private int match(
      int atom, int likely, byte[] bytes, int at, int numberEnd, int to, LineFields fields) {
    boolean isPlain = numberEnd > at && !FieldMatcher.touchesNext(bytes, numberEnd, to);
    double number = isPlain ? Numeral.value(bytes, at, numberEnd) : 0;
    // The serial 1 is not the occupancy that the line gives as 1.00.
    boolean isSerial =
        isPlain
            && Numeral.skipDigits(bytes, at, to) == numberEnd
            && comesWithPoint(number, bytes, numberEnd, to);
    for (int i = 0; i < columns.size(); i++) {
      int index = (likely + i) % columns.size();
      TextColumn column = columns.get(index);
      if ((!isPlain || column.lane.isText() || column.has(atom, number))
          && !(isSerial && column.lane.type().isFloat())
          && !fields.uses(column)
          && matcher.matchAt(column, atom, bytes, at, to, fields) >= 0) {
        return index;
      }
    }
    return -1;
  }

  private static boolean comesWithPoint(double number, byte[] bytes, int from, int to) {
    for (int at = from; at < to; at++) {
      int end = Numeral.end(bytes, at, to);
      if (Numeral.skipDigits(bytes, at + 1, end) < end && Numeral.value(bytes, at, end) == number) {
        return true;
      }
      at = Math.max(at, end);
    }
    return false;
  }
}
