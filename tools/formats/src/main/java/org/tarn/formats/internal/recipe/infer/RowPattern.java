package org.tarn.formats.internal.recipe.infer;

/** The columns of an atom's line, in order, as they were last discovered. */
final class RowPattern {
  private final TextColumn[] columns;

  /** Whether text that is no field, such as an atom's name, may come before a column. */
  private final boolean[] afterText;

  /** Where in the line each field ended, as it will again in a format of fixed columns. */
  private final int[] ends;

  RowPattern(LineFields fields, byte[] bytes, int lineStart) {
    columns = new TextColumn[fields.size()];
    afterText = new boolean[columns.length];
    ends = new int[columns.length];
    int at = lineStart;
    for (int i = 0; i < columns.length; i++) {
      LineFields.Field field = fields.get(i);
      columns[i] = field.column;
      afterText[i] = Numeral.skipBlanks(bytes, at, field.from) < field.from;
      ends[i] = field.to - lineStart;
      at = field.to;
    }
  }

  int size() {
    return columns.length;
  }

  /** Fills the fields, and returns whether the line has every number of the atom. */
  boolean match(int atom, byte[] bytes, int from, int to, FieldMatcher matcher, LineFields fields) {
    fields.clear();
    int at = from;
    for (int i = 0; i < columns.length; i++) {
      TextColumn column = columns[i];
      boolean isText = column.lane.isText();
      int end =
          afterText[i] && !isText
              ? matcher.search(column, atom, bytes, at, from + ends[i], to, fields)
              : matcher.matchAt(column, atom, bytes, Numeral.skipBlanks(bytes, at, to), to, fields);
      if (end < 0 && !isText) {
        return false;
      }
      at = Math.max(at, end);
    }
    return true;
  }
}
