package org.tarn.formats.internal.pdb;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.tarn.formats.internal.rescue.TextRescue;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;

/**
 * A PDB frame states no atom count and may lack any record, so what is left of a damaged one would
 * pass for a frame. One starts only after END or ENDMDL, or with a record that has opened one.
 */
final class PdbRescue extends TextRescue {
  private static final Set<String> OPENERS =
      Set.of("HEADER", "TITLE", "COMPND", "AUTHOR", "REMARK", "CRYST1", "MODEL");

  private final Set<String> openings = new HashSet<>();
  private boolean followsEnding;
  private boolean isBroken;
  private int usualCount = -1;

  PdbRescue(LineReader lines) {
    super(lines);
  }

  /** Takes the name of the first record of a frame. */
  void noteOpening(String record) {
    if (OPENERS.contains(record)) {
      openings.add(record);
    }
  }

  /** Takes a record without free text, in which a restarted writer may have begun a frame. */
  void noteRecord(Line line) {
    for (String opening : openings) {
      isBroken |= line.indexOf(opening, 1) >= 0;
    }
  }

  /** Takes a frame's atom count, and whether it lacks the closing record that is to be expected. */
  void noteEnd(int count, boolean lacksEnding) {
    isBroken |= lacksEnding && count != usualCount;
    usualCount = isBroken ? usualCount : count;
  }

  @Override
  public void mark() {
    super.mark();
    isBroken = false;
    followsEnding = false;
  }

  @Override
  public Optional<String> doubt() {
    return isBroken ? Optional.of("a frame breaks off, and another starts") : Optional.empty();
  }

  @Override
  protected int startIn(Line line, int from) {
    if (followsEnding) {
      return 0;
    }
    followsEnding = line.word(0, line.length()).matches("END(MDL)?");
    return openings.stream()
        .mapToInt(opening -> line.indexOf(opening, from))
        .filter(at -> at >= 0)
        .min()
        .orElse(-1);
  }
}
