package org.tarn.formats.internal.rescue;

import java.io.IOException;
import java.util.Optional;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;

/** Rescues a text format, which says in what line and column a frame may start. */
public abstract class TextRescue implements Rescue {
  protected final LineReader lines;
  private long place;
  private boolean startsInsideLine;

  /** Takes the lines that the format's reader reads. */
  protected TextRescue(LineReader lines) {
    this.lines = lines;
  }

  /** Returns the first column from a given one on where a frame may start in a line, or -1. */
  protected abstract int startIn(Line line, int from);

  @Override
  public void mark() {
    lines.mark();
    place = lines.line().number() + 1;
  }

  @Override
  public Optional<String> doubt() throws IOException {
    return Optional.empty();
  }

  @Override
  public boolean seek() throws IOException {
    lines.returnToMark();
    for (int from = 1; lines.nextFragment(); from = 0) {
      int column = startIn(lines.line(), from);
      if (column >= 0) {
        startsInsideLine = column > 0;
        lines.returnTo(column);
        return true;
      }
    }
    startsInsideLine = false;
    place = lines.line().number() + 1;
    return false;
  }

  @Override
  public long place() {
    return place;
  }

  @Override
  public String stretch(long from, long to) {
    long last = startsInsideLine ? to : to - 1;
    return last <= from ? "line " + from : "lines " + from + " to " + last;
  }
}
