package org.tarn.formats.internal.recipe.infer;

import java.util.List;
import java.util.stream.IntStream;

/** Matches a channel whose values run on from line to line, as Amber writes them. */
final class FlowMatcher {
  /** More than one atom's, which tells such a line from a row. */
  private static final int FEWEST_AT_START = 4;

  private final FieldMatcher matcher;
  private final List<TextColumn> columns;
  private int atoms;

  /** The first column of the channel that is flowing, or -1, and the place of its next value. */
  private int channel;

  private long place;
  private int nextChannel;
  private int fieldWidth = 1;

  FlowMatcher(FieldMatcher matcher, List<TextColumn> columns) {
    this.matcher = matcher;
    this.columns = columns;
  }

  void startFrame(int atomCount) {
    atoms = atomCount;
    channel = -1;
    nextChannel = 0;
  }

  boolean hasStarted() {
    return nextChannel > 0;
  }

  /** Fills the fields, and returns whether they are all that the line holds. */
  boolean match(byte[] bytes, int from, int to, LineFields fields) {
    if (channel >= 0 && place < 3L * atoms) {
      long next = run(channel, place, bytes, from, to, fields);
      place = Math.max(place, next);
      return next >= 0;
    }
    for (int first = nextChannel; first + 2 < columns.size(); first++) {
      if (isVector(first)) {
        long next = run(first, 0, bytes, from, to, fields);
        if (next >= FEWEST_AT_START && (hasStarted() || !isAllZero(fields))) {
          channel = first;
          nextChannel = first + 3;
          place = next;
          return true;
        }
      }
    }
    return false;
  }

  private boolean isVector(int first) {
    TextColumn column = columns.get(first);
    return column.origin.index() == 0
        && column.lane.type().isFloat()
        && columns.get(first + 2).origin.index() == 2;
  }

  private static boolean isAllZero(LineFields fields) {
    return IntStream.range(0, fields.size())
        .mapToObj(fields::get)
        .allMatch(field -> field.column.lane.number(field.atom) == 0);
  }

  /** Returns the place after the line's last value, or -1 if the line holds something else. */
  private long run(int first, long start, byte[] bytes, int from, int to, LineFields fields) {
    fields.clear();
    long next = start;
    int last = from;
    for (int at = Numeral.skipBlanks(bytes, from, to); at < to; next++) {
      if (next == 3L * atoms) {
        return -1;
      }
      TextColumn column = columns.get(first + (int) (next % 3));
      int end = matcher.matchAt(column, (int) (next / 3), bytes, at, to, fields);
      if (end >= 0) {
        fieldWidth = end - last;
      } else if (!Double.isFinite(column.lane.number((int) (next / 3)))) {
        // Fortran fills a field that overflows with stars.
        end = Math.max(at + 1, Math.min(to, last + fieldWidth));
      } else {
        return -1;
      }
      last = end;
      at = Numeral.skipBlanks(bytes, end, to);
    }
    return next;
  }
}
