package org.tarn.formats.internal.lammps;

import java.io.IOException;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.tarn.formats.internal.rescue.TextRescue;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;

/** A frame of a dump starts with its units, its time or its step. */
final class DumpRescue extends TextRescue {
  private final IntSupplier atomCount;
  private int lastCount = -1;

  DumpRescue(LineReader lines, IntSupplier atomCount) {
    super(lines);
    this.atomCount = atomCount;
  }

  @Override
  protected int startIn(Line line, int from) {
    int units = line.indexOf("ITEM: UNITS", from);
    return units >= 0 ? units : line.indexOf("ITEM: TIME", from);
  }

  @Override
  public Optional<String> doubt() throws IOException {
    int count = atomCount.getAsInt();
    if (lastCount >= 0
        && count != lastCount
        && lines.peekText().filter(next -> !next.contains("ITEM:")).isPresent()) {
      return Optional.of("more atoms follow than the " + count + " that a frame states");
    }
    lastCount = count;
    return Optional.empty();
  }
}
