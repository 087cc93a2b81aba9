package org.tarn.formats.internal.xyz;

import java.io.IOException;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.tarn.formats.internal.rescue.TextRescue;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;

/**
 * An XYZ frame starts with its count. After a writer was killed inside a number, the next count is
 * joined to that number, which still reads well but is wrong.
 */
final class XyzRescue extends TextRescue {
  private final IntSupplier statedCount;

  /** The count of the last good frame, or else of the first. */
  private int usualCount = -1;

  XyzRescue(LineReader lines, IntSupplier statedCount) {
    super(lines);
    this.statedCount = statedCount;
  }

  @Override
  protected int startIn(Line line, int from) {
    usualCount = usualCount < 0 ? statedCount.getAsInt() : usualCount;
    return from == 0 && CountLine.matches(line.word(0, line.length()))
        ? 0
        : usualCountIn(line, from);
  }

  private int usualCountIn(Line line, int from) {
    String count = Integer.toString(usualCount);
    for (int at = line.indexOf(count, from); at >= 0; at = line.indexOf(count, at + 1)) {
      if (line.at(at + count.length()) <= ' ' && CountLine.matches(line.word(at, line.length()))) {
        return at;
      }
    }
    return -1;
  }

  @Override
  public Optional<String> doubt() throws IOException {
    int count = statedCount.getAsInt();
    usualCount = usualCount < 0 ? count : usualCount;
    boolean endsWithCount = usualCountIn(lines.line(), 1) >= 0;
    long last = lines.line().number();
    boolean isFollowedWell = lines.peekText().map(CountLine::matches).orElse(true);
    if (!isFollowedWell && (count != usualCount || endsWithCount)) {
      return Optional.of("line " + last + " does not seem to be the whole last line of a frame");
    }
    usualCount = count;
    return Optional.empty();
  }
}
