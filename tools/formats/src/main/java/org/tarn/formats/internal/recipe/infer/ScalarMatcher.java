package org.tarn.formats.internal.recipe.infer;

import java.util.List;
import org.tarn.formats.internal.recipe.ValueText;

/** Finds a frame's step, time, cell and other single numbers in a line that is no atom's. */
final class ScalarMatcher {
  /** A number that is shorter is found in too many places, and costs no more as a literal. */
  private static final int SHORTEST_REAL = 3;

  private final ValueText text;
  private final List<TextColumn> scalars;

  ScalarMatcher(ValueText text, List<TextColumn> scalars) {
    this.text = text;
    this.scalars = scalars;
  }

  void match(byte[] bytes, int from, int to, LineFields fields) {
    fields.clear();
    for (int at = from; at < to; ) {
      int end = Numeral.end(bytes, at, to);
      if (end > at && (at == from || !Numeral.isLetter(bytes[at - 1]))) {
        matchNumber(bytes, at, end, to, fields);
      }
      at = Math.max(end, at + 1);
    }
  }

  private void matchNumber(byte[] bytes, int from, int end, int to, LineFields fields) {
    double number = Numeral.value(bytes, from, end);
    // Whole numbers among other words are mostly serials, which counters take better.
    boolean isWhole = Numeral.skipDigits(bytes, from, end) == end;
    boolean isLast = Numeral.skipBlanks(bytes, end, to) == to;
    for (int i = 0; i < scalars.size() && number != 0 && (isLast || !isWhole); i++) {
      TextColumn column = scalars.get(i);
      boolean suits = column.lane.isInteger() ? isWhole : end - from >= SHORTEST_REAL;
      // A cell's lengths were rounded when they were written.
      if (suits
          && Math.abs(column.lane.number(0) - number) <= 1e-7 * Math.abs(number)
          && !fields.uses(column)
          && column.learn(0, bytes, from, end, text)) {
        fields.add(column, 0, from, end, true);
        return;
      }
    }
  }
}
