package org.tarn.formats.internal.recipe.infer;

/** The columns of an atom's line, in order, as they were last discovered. */
final class RowPattern {
  private final TextColumn[] columns;

  /** Whether text that is no field, such as an atom's name, may come before a column. */
  private final boolean[] afterText;

  RowPattern(LineFields fields, byte[] bytes, int lineStart) {
    columns = new TextColumn[fields.size()];
    afterText = new boolean[columns.length];
    int at = lineStart;
    for (int i = 0; i < columns.length; i++) {
      LineFields.Field field = fields.get(i);
      columns[i] = field.column;
      afterText[i] = Numeral.skipBlanks(bytes, at, field.from) < field.from;
      at = field.to;
    }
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
              ? matcher.search(column, atom, bytes, at, to, fields)
              : matcher.matchAt(column, atom, bytes, Numeral.skipBlanks(bytes, at, to), to, fields);
      if (end < 0 && !isText) {
        return false;
      }
      at = Math.max(at, end);
    }
    return true;
  }
}
