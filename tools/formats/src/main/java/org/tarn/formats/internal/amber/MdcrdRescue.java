package org.tarn.formats.internal.amber;

import java.util.function.BooleanSupplier;
import org.tarn.formats.internal.rescue.TextRescue;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;

/** Nothing marks the start of an mdcrd frame but the short line that ends the one before. */
final class MdcrdRescue extends TextRescue {
  private static final int FULL_LENGTH = 80;

  private final BooleanSupplier framesEndShort;
  private boolean followsShortLine;

  /** Where no short line ends a frame, a false start would go unnoticed, so none is tried. */
  MdcrdRescue(LineReader lines, BooleanSupplier framesEndShort) {
    super(lines);
    this.framesEndShort = framesEndShort;
  }

  @Override
  protected int startIn(Line line, int from) {
    boolean starts = from == 0 && followsShortLine && framesEndShort.getAsBoolean();
    followsShortLine = line.trimmedLength() != FULL_LENGTH;
    return starts ? 0 : -1;
  }
}
