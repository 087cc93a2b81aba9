package org.tarn.formats.internal.recipe.infer;

/** A stretch of an array. */
@SuppressWarnings("ArrayRecordComponent") // A view, which is never compared.
record Span(byte[] bytes, int from, int to) {
  int length() {
    return to - from;
  }
}
