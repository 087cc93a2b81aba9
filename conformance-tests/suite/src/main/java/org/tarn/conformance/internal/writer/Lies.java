package org.tarn.conformance.internal.writer;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;

/** Changes that wait for a field with a given name, and are each made once. */
final class Lies {
  private final Map<String, LongUnaryOperator> numbers = new HashMap<>();
  private final Map<String, UnaryOperator<byte[]>> edits = new HashMap<>();

  /** Whether varints are padded to their ten bytes. */
  boolean longVarints;

  void add(String field, LongUnaryOperator change) {
    numbers.put(field, change);
  }

  void addEdit(String field, UnaryOperator<byte[]> edit) {
    edits.put(field, edit);
  }

  long apply(String field, long value) {
    LongUnaryOperator change = numbers.remove(field);
    return change == null ? value : change.applyAsLong(value);
  }

  byte[] apply(String field, byte[] bytes) {
    UnaryOperator<byte[]> edit = edits.remove(field);
    return edit == null ? bytes : edit.apply(bytes.clone());
  }

  void requireAllTold() {
    if (!numbers.isEmpty() || !edits.isEmpty()) {
      throw new IllegalStateException("no such field: " + numbers.keySet() + edits.keySet());
    }
  }
}
