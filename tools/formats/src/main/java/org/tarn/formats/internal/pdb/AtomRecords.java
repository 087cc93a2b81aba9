package org.tarn.formats.internal.pdb;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.formats.internal.text.Column;
import org.tarn.formats.internal.text.Counter;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.TextChannels;
import org.tarn.formats.internal.topology.AtomTable;
import org.tarn.formats.internal.topology.AtomTable.Place;

/** Reads the ATOM, HETATM, ANISOU and TER records of one frame after another. */
final class AtomRecords {
  private static final int COORDINATES_END = 54;

  private final Line line;
  private final Bonds bonds;
  private final Column positions =
      new Column(Channel.POSITIONS, ElementType.F64, 3, Units.ANGSTROM);
  private final Column ids = new Column(TextChannels.ID);
  private final Column occupancy = new Column(PdbFormat.OCCUPANCY);
  private final Column bFactor = new Column(PdbFormat.B_FACTOR);
  private final Column anisou = new Column(PdbFormat.ANISOU);
  private final Column hetero = new Column(PdbFormat.HETERO);
  private final Column chainEnd = new Column(PdbFormat.CHAIN_END);
  private final Column altLoc = new Column(PdbFormat.ALT_LOC);
  private final Column charge = new Column(PdbFormat.CHARGE);
  private final List<Column> optional =
      List.of(ids, occupancy, bFactor, anisou, hetero, chainEnd, altLoc, charge);
  private final Set<Column> used = new HashSet<>();
  private final Counter serials = new Counter(5, "the atom serial");
  private final Counter residues = new Counter(4, "the residue");
  private AtomTable atoms = new AtomTable();
  private long usualSerial;
  private int anisouEnd;
  private int shortest = Integer.MAX_VALUE;

  AtomRecords(Line line, Bonds bonds) {
    this.line = line;
    this.bonds = bonds;
  }

  void startFrame() {
    atoms = new AtomTable();
    used.clear();
    serials.reset();
    residues.reset();
    usualSerial = 0;
    anisouEnd = 0;
  }

  AtomTable atoms() {
    return atoms;
  }

  void readAtom() throws IOException {
    int length = line.trimmedLength();
    if (length < COORDINATES_END) {
      throw line.unexpected(0, length, "an atom with coordinates up to column 54");
    }
    if (!line.isTerminated() && length < shortest && atoms.size() > 0) {
      throw line.error("the atom's record is shorter than those before it");
    }
    shortest = Math.min(shortest, length);
    int atom = atoms.size();
    readSerial(atom);
    for (int axis = 0; axis < 3; axis++) {
      positions.read(line, 30 + 8 * axis, 38 + 8 * axis, atom, axis);
    }
    readNumber(occupancy, 54, 60, atom);
    readNumber(bFactor, 60, 66, atom);
    readWord(altLoc, 16, 17, atom);
    readWord(charge, 78, 80, atom);
    flag(hetero, atom, line.at(0) == 'H');
    flag(chainEnd, atom, false);
    // Some programs let a fifth digit of the residue number take the insertion code's column.
    boolean wide = Character.isDigit(line.at(26)) && line.isInteger(22, 27);
    long residue = wide ? line.integer(22, 27, "the residue") : residues.read(line, 22);
    String insertion = wide ? "" : line.word(26, 27);
    atoms.add(
        new Place(line.word(21, 22), line.word(72, 76), line.word(17, 21), residue, insertion),
        line.word(12, 16),
        line.word(76, 78));
  }

  private void readSerial(int atom) throws IOException {
    usualSerial++;
    long serial;
    if (line.at(6) == '*' || line.isBlank(6, 11)) {
      serial = usualSerial;
    } else if (Character.isDigit(line.at(5)) && line.isInteger(5, 11)) {
      serial = line.integer(5, 11, "the atom serial");
    } else {
      serial = serials.read(line, 6);
    }
    ids.set(line, atom, 0, (double) serial);
    if (serial != usualSerial) {
      used.add(ids);
    }
    bonds.noteSerial(atom);
  }

  void readAnisou() throws IOException {
    if (atoms.size() == 0) {
      throw line.error("an ANISOU record has no atom before it");
    }
    int atom = atoms.size() - 1;
    zeroAnisouUpTo(atom);
    for (int i = 0; i < 6; i++) {
      anisou.read(line, 28 + 7 * i, 35 + 7 * i, atom, i);
    }
    anisouEnd = atom + 1;
    used.add(anisou);
  }

  void readTer() throws IOException {
    if (atoms.size() > 0) {
      flag(chainEnd, atoms.size() - 1, true);
      atoms.endMolecule();
      usualSerial++;
      serials.skip(line, 6);
    }
  }

  /** Gives a frame the positions, and each other column that says something. */
  void putInto(Frame frame, boolean alwaysIds) throws IOException {
    if (alwaysIds) {
      used.add(ids);
    }
    if (used.contains(anisou)) {
      zeroAnisouUpTo(atoms.size());
    }
    frame.put(positions.values(atoms.size()));
    for (Column column : optional) {
      if (used.contains(column)) {
        frame.put(column.values(atoms.size()));
      }
    }
  }

  private void zeroAnisouUpTo(int end) throws IOException {
    for (; anisouEnd < end; anisouEnd++) {
      for (int i = 0; i < 6; i++) {
        anisou.set(line, anisouEnd, i, 0);
      }
    }
  }

  /** A blank field, or the stars of an overflow, is not a number. */
  private void readNumber(Column column, int from, int to, int atom) throws IOException {
    if (line.at(from) == '*' || line.isBlank(from, to)) {
      column.set(line, atom, 0, Double.NaN);
    } else {
      column.read(line, from, to, atom, 0);
      used.add(column);
    }
  }

  private void readWord(Column column, int from, int to, int atom) throws IOException {
    column.read(line, from, to, atom, 0);
    if (!line.isBlank(from, to)) {
      used.add(column);
    }
  }

  private void flag(Column column, int atom, boolean value) throws IOException {
    column.set(line, atom, 0, value ? 1 : 0);
    if (value) {
      used.add(column);
    }
  }
}
