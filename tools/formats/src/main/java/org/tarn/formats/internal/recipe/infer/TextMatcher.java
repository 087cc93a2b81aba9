package org.tarn.formats.internal.recipe.infer;

import org.tarn.formats.internal.recipe.FrameValues;

/** Describes text frames line by line: as a note, an atom's row, part of a flow, or other text. */
final class TextMatcher {
  private final TextColumns columns = new TextColumns();
  private final FieldMatcher matcher = new FieldMatcher();
  private final NoteMatcher notes = new NoteMatcher(matcher.text, columns.notes);
  private final RowMatcher rows = new RowMatcher(matcher, columns.byAtom);
  private final FlowMatcher flow = new FlowMatcher(matcher, columns.byAtom);
  private final ScalarMatcher scalars = new ScalarMatcher(matcher.text, columns.scalars);
  private final TextWriter writer = new TextWriter();
  private final LineFields fields = new LineFields();

  Skeleton match(Span span, FrameValues values) {
    rows.startFrame(values, columns.bind(values));
    flow.startFrame(values.frame().atomCount());
    notes.startFrame();
    SkeletonBuilder skeleton = writer.startFrame();
    byte[] bytes = span.bytes();
    for (int from = span.from(); from < span.to(); ) {
      int end = from;
      while (end < span.to() && bytes[end] != '\n' && bytes[end] != '\r') {
        end++;
      }
      int next = end;
      while (next < span.to() && (bytes[next] == '\n' || bytes[next] == '\r')) {
        next++;
      }
      boolean flows = matchLine(bytes, from, end, skeleton);
      writer.line(bytes, from, next, fields, flows);
      from = next;
    }
    return skeleton.finish(rows.order());
  }

  /**
   * Fills the fields and returns whether they are a flow's. A flow counts rows as atoms, so a frame
   * has either rows or flows.
   */
  private boolean matchLine(byte[] bytes, int from, int to, SkeletonBuilder skeleton) {
    if (notes.match(bytes, from, to, fields)) {
      return false;
    }
    if (rows.rows() == 0 && flow.match(bytes, from, to, fields)) {
      skeleton.mark();
      return true;
    }
    int row = flow.hasStarted() ? RowMatcher.NO_ROW : rows.match(bytes, from, to, fields);
    if (row >= 0) {
      skeleton.mark();
      skeleton.toRow(row);
    } else if (row == RowMatcher.NO_ROW) {
      scalars.match(bytes, from, to, fields);
    }
    return false;
  }
}
