package org.tarn.formats.internal.gro;

import java.util.Optional;
import java.util.function.Supplier;
import org.tarn.formats.internal.rescue.TextRescue;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;

/** A title can be anything, so each line is tried, from where it opens as the first title did. */
final class GroRescue extends TextRescue {
  private static final int OPENING_LENGTH = 8;

  private final Supplier<String> lastTitle;
  private String opening = "";
  private boolean recursInTitles;

  GroRescue(LineReader lines, Supplier<String> lastTitle) {
    super(lines);
    this.lastTitle = lastTitle;
  }

  private void learnOpening() {
    if (opening.isBlank()) {
      String title = lastTitle.get();
      opening = title.substring(0, Math.min(OPENING_LENGTH, title.length()));
      recursInTitles = opening.length() < OPENING_LENGTH || title.indexOf(opening, 1) >= 0;
    }
  }

  @Override
  protected int startIn(Line line, int from) {
    learnOpening();
    int column = opening.isBlank() ? -1 : line.indexOf(opening, from);
    return column < 0 && from == 0 ? 0 : column;
  }

  /** The part of a title that was broken off would give the next frame its time. */
  @Override
  public Optional<String> doubt() {
    learnOpening();
    String title = lastTitle.get();
    return !recursInTitles && title.startsWith(opening) && title.indexOf(opening, 1) >= 0
        ? Optional.of("a title breaks off, and another starts")
        : Optional.empty();
  }
}
