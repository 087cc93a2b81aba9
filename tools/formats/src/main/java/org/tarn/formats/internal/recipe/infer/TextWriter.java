package org.tarn.formats.internal.recipe.infer;

import java.util.Arrays;
import org.tarn.coding.PayloadWriter;
import org.tarn.formats.internal.recipe.Op;
import org.tarn.formats.internal.recipe.Spelling;
import org.tarn.formats.internal.recipe.Style;

/** Writes lines into a skeleton: their fields, and the rest as counters and literals. */
final class TextWriter {
  private static final int MOST_COUNTER_DIGITS = 18;

  /** After a letter, fewer digits are part of a name. */
  private static final int FEWEST_TOUCHING_DIGITS = 4;

  private final long[] counters = new long[Op.COUNTERS];
  private SkeletonBuilder skeleton = new SkeletonBuilder();
  private int slots;

  SkeletonBuilder startFrame() {
    Arrays.fill(counters, 0);
    skeleton = new SkeletonBuilder();
    return skeleton;
  }

  /** Writes a line with its end. In a flow, each field moves to the row of its own atom. */
  void line(byte[] bytes, int from, int to, LineFields fields, boolean flows) {
    int at = from;
    for (int i = 0; i < fields.size(); i++) {
      LineFields.Field field = fields.get(i);
      Spelling spelling = field.spelling;
      if (spelling == null) {
        continue;
      }
      int length = field.to - field.from;
      TextColumn column = field.column;
      int after = blanksAfter(bytes, field.to, Math.min(to, field.from + Op.MOST_BLANKS));
      boolean isNote = column.lane.isText() && !column.lane.variesByAtom();
      Style style =
          isNote || column.isLeftAligned(length, after)
              ? column.leftStyle(spelling, length, after)
              : column.styleFor(spelling, blanksBefore(bytes, at, field.from), length);
      int start = field.from - (style.left() ? 0 : style.blanks(length));
      if (start > at) {
        rest(bytes, from, at, start);
      }
      if (flows) {
        skeleton.toRow(field.atom);
      }
      if (field.column.needsMinus(field.atom, bytes, field.from)) {
        skeleton.out.u8(Op.MINUS);
      }
      field(field.column, style);
      at = field.to + (style.left() ? after : 0);
    }
    rest(bytes, from, at, to);
  }

  private static int blanksAfter(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] == ' ') {
      at++;
    }
    return at - from;
  }

  private static int blanksBefore(byte[] bytes, int from, int to) {
    int at = to;
    while (at > from && bytes[at - 1] == ' ') {
      at--;
    }
    return to - at;
  }

  @SuppressWarnings("ReferenceEquality") // Spares comparing the fields for every value.
  private void field(TextColumn column, Style style) {
    PayloadWriter out = skeleton.out;
    if (column.slot < 0) {
      column.slot = slots++;
      column.origin.write(out.u8(Op.DEFINE).varint(column.slot));
    }
    if (style != column.stated && !style.equals(column.stated)) {
      style.write(out.u8(Op.STYLE).varint(column.slot));
    }
    column.stated = style;
    if (column.slot < Op.BYTES - Op.FIRST_SLOT) {
      out.u8(Op.FIRST_SLOT + column.slot);
    } else {
      out.u8(Op.FIELD).varint(column.slot);
    }
  }

  /**
   * Writes text that is no field. A whole number counts on from the last that ended in its column.
   */
  private void rest(byte[] bytes, int lineStart, int from, int to) {
    int written = from;
    for (int at = from; at < to; at++) {
      if (Numeral.isDigit(bytes[at])) {
        int end = Numeral.skipDigits(bytes, at, to);
        if (counts(bytes, from, at, end, to)) {
          int blanks = Math.min(blanksBefore(bytes, written, at), Op.MOST_BLANKS - (end - at));
          int counter = (end - lineStart) % Op.COUNTERS;
          long value = Numeral.whole(bytes, at, end);
          skeleton.literal(bytes, written, at - blanks);
          skeleton.out.u8(Op.COUNT).varint(counter).varint(blanks + end - at);
          skeleton.out.svarint(value - counters[counter]);
          counters[counter] = value;
          written = end;
        }
        at = end;
      }
    }
    skeleton.literal(bytes, written, to);
  }

  private static boolean counts(byte[] bytes, int from, int start, int end, int to) {
    int before = start == from ? ' ' : bytes[start - 1];
    return (bytes[start] != '0' || end == start + 1)
        && end - start <= MOST_COUNTER_DIGITS
        && before != '.'
        && (end == to || bytes[end] != '.')
        && (!Numeral.isLetter(before) || end - start >= FEWEST_TOUCHING_DIGITS);
  }
}
