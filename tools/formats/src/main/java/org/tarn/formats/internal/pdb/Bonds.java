package org.tarn.formats.internal.pdb;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  /** Each centre with each partner, from the frame's records that say no more than that. */
  private long[] pairs = new long[64];

  private int pairCount;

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
    int earlierPairs = pairCount;
    for (int from = 11; from <= LAST_PARTNER; from += WIDTH) {
      if (!line.isBlank(from, from + WIDTH)) {
        int partner = atomsBySerial.getOrDefault(serial(from), AMBIGUOUS);
        if (Math.min(centre, partner) >= 0 && Math.max(centre, partner) < atoms.size()) {
          atoms.bond(centre, partner);
          pairs = pairCount < pairs.length ? pairs : Arrays.copyOf(pairs, 2 * pairCount);
          pairs[pairCount++] = (long) centre << 32 | partner;
        } else {
          resolved = false;
        }
      }
    }
    if (!resolved) {
      context.warn("CONECT records that name a missing or repeated serial give no bond");
    }
    boolean saysNoMore = resolved && line.isBlank(LAST_PARTNER + WIDTH, line.length());
    pairCount = saysNoMore ? pairCount : earlierPairs;
    return saysNoMore;
  }

  void startFrame() {
    pairCount = 0;
  }

  /**
   * Returns the records of the atoms that name a partner more than once. That is how programs write
   * double and triple bonds, which a topology does not hold.
   */
  String multipleBonds() {
    Arrays.sort(pairs, 0, pairCount);
    StringBuilder records = new StringBuilder();
    for (int from = 0, to; from < pairCount; from = to) {
      boolean repeats = false;
      for (to = from + 1; to < pairCount && pairs[to] >> 32 == pairs[from] >> 32; to++) {
        repeats |= pairs[to] == pairs[to - 1];
      }
      for (int first = from; repeats && first < to; first += PARTNERS_PER_RECORD) {
        records.append("CONECT").append(field((int) (pairs[from] >> 32)));
        for (int i = first; i < Math.min(to, first + PARTNERS_PER_RECORD); i++) {
          records.append(field((int) pairs[i]));
        }
        records.append('\n');
      }
    }
    return records.toString();
  }

  private char[] field(int atom) {
    char[] field = new char[WIDTH];
    for (int i = 0; i < WIDTH; i++) {
      field[i] = (char) Math.max(' ', (serials[atom] >> (8 * (WIDTH - 1 - i))) & 0xff);
    }
    return field;
  }

  /** Writes each bond from both of its atoms, unless one of the listed records has done so. */
  static void write(List<Bond> bonds, long[] serials, List<String> listed, TextOutput out)
      throws IOException {
    long[] pairs = new long[2 * bonds.size()];
    for (int i = 0; i < bonds.size(); i++) {
      Bond bond = bonds.get(i);
      pairs[2 * i] = (long) bond.first() << 32 | bond.second();
      pairs[2 * i + 1] = (long) bond.second() << 32 | bond.first();
    }
    pairs = listed.isEmpty() ? pairs : unlisted(pairs, serials, listed);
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

  private static long[] unlisted(long[] pairs, long[] serials, List<String> records) {
    Set<List<String>> listed = new HashSet<>();
    for (String record : records) {
      for (int from = 11; from <= LAST_PARTNER && from + WIDTH <= record.length(); from += WIDTH) {
        listed.add(
            List.of(record.substring(6, 11).strip(), record.substring(from, from + WIDTH).strip()));
      }
    }
    return Arrays.stream(pairs)
        .filter(
            pair ->
                !listed.contains(
                    List.of(
                        Counter.hybrid36(serials[(int) (pair >> 32)], WIDTH),
                        Counter.hybrid36(serials[(int) pair], WIDTH))))
        .toArray();
  }

  private long serial(int from) {
    long text = 0;
    for (int at = from; at < from + WIDTH; at++) {
      text = line.at(at) == ' ' ? text : text << 8 | line.at(at);
    }
    return text;
  }
}
