package org.tarn.formats.internal.recipe.infer;

import java.util.List;
import java.util.stream.IntStream;
import org.tarn.formats.internal.recipe.ValueText;

/** Finds the lines of a frame's titles, comments and headers. */
final class NoteMatcher {
  private final ValueText text;
  private final List<TextColumn> notes;
  private int[] nextLines = {};
  private boolean anyLeft;

  NoteMatcher(ValueText text, List<TextColumn> notes) {
    this.text = text;
    this.notes = notes;
  }

  void startFrame() {
    nextLines = new int[notes.size()];
    anyLeft = !notes.isEmpty();
  }

  /**
   * Returns whether a line ends with the next line of a note, and then makes that its only field.
   */
  boolean match(byte[] bytes, int from, int to, LineFields fields) {
    if (!anyLeft) {
      return false;
    }
    int end = to;
    while (end > from && Numeral.isBlank(bytes[end - 1])) {
      end--;
    }
    anyLeft = false;
    for (int i = 0; i < nextLines.length; i++) {
      String lines = notes.get(i).lane.text(0);
      if (nextLines[i] < lines.length()) {
        anyLeft = true;
        int lineEnd = lines.indexOf('\n', nextLines[i]);
        int length = (lineEnd < 0 ? lines.length() : lineEnd) - nextLines[i];
        // The last character rules out most lines before a string is made.
        int last = length == 0 ? 0 : lines.charAt(nextLines[i] + length - 1);
        if (length > 0 && length <= end - from && (last >= 0x80 || last == bytes[end - 1])) {
          text.spell(lines.substring(nextLines[i], nextLines[i] + length));
          int start = end - text.length();
          if (start >= from && text.isAt(bytes, start, end) && isLead(bytes, from, start)) {
            nextLines[i] += length + 1;
            fields.clear();
            fields.add(notes.get(i), 0, start, end, true);
            return true;
          }
        }
      }
    }
    return false;
  }

  /** A label such as "ITEM: ATOMS" may come first, but not the numbers of an atom. */
  private static boolean isLead(byte[] bytes, int from, int to) {
    return IntStream.range(from, to).noneMatch(at -> Numeral.isDigit(bytes[at]));
  }
}
