package org.tarn.formats.internal.recipe.infer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.recipe.Spelling;

/** The fields that were found in one line, from left to right. */
final class LineFields {
  private Field[] fields = {};
  private int size;

  /** A value at a place in the line. It has no spelling if none gives its bytes. */
  static final class Field {
    TextColumn column;
    @Nullable Spelling spelling;
    int atom;
    int from;
    int to;

    Field(TextColumn column) {
      this.column = column;
    }
  }

  void clear() {
    size = 0;
  }

  /** Adds a field, which has the spelling that its column has at the moment or else none. */
  void add(TextColumn column, int atom, int from, int to, boolean spelt) {
    if (size == fields.length) {
      fields = Arrays.copyOf(fields, 2 * size + 8);
      for (int i = size; i < fields.length; i++) {
        fields[i] = new Field(column);
      }
    }
    Field field = fields[size++];
    field.column = column;
    field.spelling = spelt ? column.spelling : null;
    field.atom = atom;
    field.from = from;
    field.to = to;
  }

  int size() {
    return size;
  }

  Field get(int index) {
    return fields[index];
  }

  boolean uses(TextColumn column) {
    for (int i = 0; i < size; i++) {
      if (fields[i].column == column) {
        return true;
      }
    }
    return false;
  }
}
