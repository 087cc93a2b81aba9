package org.tarn.formats.internal.pdb;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tarn.data.Topology.Bond;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.text.Counter;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.TextOutput;
import org.tarn.formats.internal.topology.AtomTable;

/** CONECT records. Serials are matched by their text, so any numbering can be read. */
final class Bonds {
  private static final int WIDTH = 5;
  private static final int LAST_PARTNER = 26;
  private static final int PARTNERS_PER_RECORD = 4;
  private static final int AMBIGUOUS = -1;

  private final ReadContext context;
  private final Line line;
  private final Map<Long, Integer> atomsBySerial = new HashMap<>();
  private long[] serials = new long[64];
  private int indexed;

  Bonds(ReadContext context, Line line) {
    this.context = context;
    this.line = line;
  }

  /** Returns false for a record at the end of the file that stops inside a serial. */
  static boolean isWhole(Line line) {
    return line.isTerminated() || (line.trimmedLength() > 11 && line.trimmedLength() % WIDTH == 1);
  }

  /** Remembers the serial on the line of an atom. */
  void noteSerial(int atom) {
    if (atom == serials.length) {
      serials = Arrays.copyOf(serials, 2 * atom);
    }
    serials[atom] = serial(6);
    if (atom < indexed) {
      atomsBySerial.clear();
      indexed = 0;
    }
  }

  /** Adds the bonds of the current line, and returns whether it says no more than those. */
  boolean read(AtomTable atoms) {
    for (; indexed < atoms.size(); indexed++) {
      atomsBySerial.merge(serials[indexed], indexed, (first, second) -> AMBIGUOUS);
    }
    int centre = atomsBySerial.getOrDefault(serial(6), AMBIGUOUS);
    boolean resolved = true;
    for (int from = 11; from <= LAST_PARTNER; from += WIDTH) {
      if (!line.isBlank(from, from + WIDTH)) {
        int partner = atomsBySerial.getOrDefault(serial(from), AMBIGUOUS);
        if (Math.min(centre, partner) >= 0 && Math.max(centre, partner) < atoms.size()) {
          atoms.bond(centre, partner);
        } else {
          resolved = false;
        }
      }
    }
    if (!resolved) {
      context.warn("CONECT records that name a missing or repeated serial give no bond");
    }
    return resolved && line.isBlank(LAST_PARTNER + WIDTH, line.length());
  }

  /** Writes each bond from both of its atoms. */
  static void write(List<Bond> bonds, long[] serials, TextOutput out) throws IOException {
    long[] pairs = new long[2 * bonds.size()];
    for (int i = 0; i < bonds.size(); i++) {
      Bond bond = bonds.get(i);
      pairs[2 * i] = (long) bond.first() << 32 | bond.second();
      pairs[2 * i + 1] = (long) bond.second() << 32 | bond.first();
    }
    Arrays.sort(pairs);
    for (int i = 0; i < pairs.length; ) {
      int centre = (int) (pairs[i] >> 32);
      out.text("CONECT").right(Counter.hybrid36(serials[centre], 5), 5, "serials");
      int end = Math.min(pairs.length, i + PARTNERS_PER_RECORD);
      for (; i < end && pairs[i] >> 32 == centre; i++) {
        out.right(Counter.hybrid36(serials[(int) pairs[i]], 5), 5, "serials");
      }
      out.endLine();
    }
  }

  private long serial(int from) {
    long text = 0;
    for (int at = from; at < from + WIDTH; at++) {
      text = line.at(at) == ' ' ? text : text << 8 | line.at(at);
    }
    return text;
  }
}
