package org.tarn.formats.internal.recipe.infer;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.recipe.FrameValues;

/** Matches lines that hold one atom each, and notes the order in which the atoms come. */
final class RowMatcher {
  /** A line may be about the atom of the line before, as PDB's ANISOU is. */
  static final int SAME_ROW = -2;

  static final int NO_ROW = -1;

  private static final int MOST_IDS_TRIED = 8;

  private final FieldMatcher matcher;
  private final RowDiscovery discovery;
  private final LineFields trial = new LineFields();
  private @Nullable RowPattern pattern;
  private @Nullable RowPattern secondLine;
  private @Nullable AtomIds ids;

  /** Which word of a line is the id, once rows were found out of order; else -1. */
  private int idWord = -1;

  private int[] order = new int[16];
  private int rows;
  private int atoms;
  private int lastAtom;
  private int missedLines;
  private boolean inOrder;
  private boolean hasShrunk;
  private long rowsInFile;

  RowMatcher(FieldMatcher matcher, List<TextColumn> columns) {
    this.matcher = matcher;
    discovery = new RowDiscovery(matcher, columns);
  }

  void startFrame(FrameValues values, boolean sameColumns) {
    if (!sameColumns) {
      pattern = null;
      secondLine = null;
      rowsInFile = 0;
    }
    ids = AtomIds.of(values);
    atoms = values.frame().atomCount();
    rows = 0;
    lastAtom = -1;
    missedLines = 0;
    inOrder = true;
  }

  int rows() {
    return rows;
  }

  int[] order() {
    return inOrder ? Skeleton.NONE : Arrays.copyOf(order, rows);
  }

  /** Fills the fields, and returns the line's row, {@link #SAME_ROW} or {@link #NO_ROW}. */
  int match(byte[] bytes, int from, int to, LineFields fields) {
    int atom = rows == atoms ? -1 : idWord < 0 ? lastAtom + 1 : atomByWord(idWord, bytes, from, to);
    // A pattern from an odd line may lack a column, so it is renewed: ever more seldom, and at
    // once if it has become shorter.
    boolean trusted = !hasShrunk && Long.bitCount(rowsInFile) != 1;
    if (trusted && fits(pattern, atom, bytes, from, to, fields)) {
      return addRow(atom);
    }
    if (trusted && fits(secondLine, lastAtom, bytes, from, to, fields)) {
      return SAME_ROW;
    }
    atom = bestAtom(bytes, from, to);
    if (atom < 0 || discovery.discover(atom, bytes, from, to, fields) == 0) {
      missedLines += rows > 0 ? 1 : 0;
      return NO_ROW;
    }
    if (atom == lastAtom) {
      secondLine = new RowPattern(fields, bytes, from);
      return SAME_ROW;
    }
    hasShrunk = pattern != null && fields.size() < pattern.size();
    pattern = new RowPattern(fields, bytes, from);
    return addRow(atom);
  }

  private boolean fits(
      @Nullable RowPattern known, int atom, byte[] bytes, int from, int to, LineFields fields) {
    return known != null
        && atom >= 0
        && atom < atoms
        && known.match(atom, bytes, from, to, matcher, fields);
  }

  /** Weighs the next atom, the last, those after missed lines and those that the line names. */
  private int bestAtom(byte[] bytes, int from, int to) {
    int best = -1;
    int bestScore = 0;
    int afterMissed = missedLines == 0 ? -1 : lastAtom + 1 + missedLines;
    int[] near = {lastAtom + 1, lastAtom, afterMissed, missedLines > 1 ? lastAtom + 2 : -1};
    for (int i = 0; i < near.length + (ids == null ? 0 : MOST_IDS_TRIED); i++) {
      int word = i - near.length;
      int atom = word < 0 ? near[i] : atomByIntegerWord(word, bytes, from, to);
      boolean possible = atom >= 0 && atom < atoms && (rows < atoms || atom == lastAtom);
      int score = possible ? discovery.discover(atom, bytes, from, to, trial) : 0;
      if (score > bestScore) {
        best = atom;
        bestScore = score;
        idWord = word < 0 ? idWord : integerWord(word, bytes, from, to);
      }
    }
    return best;
  }

  private int atomByIntegerWord(int ordinal, byte[] bytes, int from, int to) {
    int word = integerWord(ordinal, bytes, from, to);
    return word < 0 ? -1 : atomByWord(word, bytes, from, to);
  }

  /** Returns the place among a line's words of one among those that are only digits, or -1. */
  private static int integerWord(int ordinal, byte[] bytes, int from, int to) {
    int left = ordinal;
    int word = 0;
    for (int at = Numeral.skipBlanks(bytes, from, to); at < to; word++) {
      int end = Numeral.skipWord(bytes, at, to);
      if (Numeral.skipDigits(bytes, at, end) == end && left-- == 0) {
        return word;
      }
      at = Numeral.skipBlanks(bytes, end, to);
    }
    return -1;
  }

  private int atomByWord(int word, byte[] bytes, int from, int to) {
    if (ids == null) {
      return lastAtom + 1;
    }
    int at = Numeral.skipBlanks(bytes, from, to);
    for (int i = 0; i < word; i++) {
      at = Numeral.skipBlanks(bytes, Numeral.skipWord(bytes, at, to), to);
    }
    int end = Numeral.skipDigits(bytes, at, to);
    return end == at ? -1 : ids.atomOf(Numeral.whole(bytes, at, end));
  }

  private int addRow(int atom) {
    order = rows < order.length ? order : Arrays.copyOf(order, 2 * rows);
    order[rows] = atom;
    inOrder &= atom == rows;
    lastAtom = atom;
    missedLines = 0;
    rowsInFile++;
    return rows++;
  }
}
