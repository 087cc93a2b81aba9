package org.tarn.formats.internal.gro;

import static org.tarn.data.ElementType.F64;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.rescue.Rescue;
import org.tarn.formats.internal.text.Column;
import org.tarn.formats.internal.text.Counter;
import org.tarn.formats.internal.text.Fields;
import org.tarn.formats.internal.text.LastField;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;
import org.tarn.formats.internal.text.TextChannels;
import org.tarn.formats.internal.text.TitleClock;
import org.tarn.formats.internal.topology.AtomLabels;
import org.tarn.formats.internal.topology.AtomTable;
import org.tarn.formats.internal.topology.AtomTable.Place;

/** Reads GRO frames. The first gives the topology. */
final class GroReader implements Rescue.Reader {
  private static final int FIRST_NUMBER = 20;

  private final ReadContext context;
  private final LineReader lines;
  private final Line line;
  private final Fields fields;
  private final LastField boxField;
  private final Column positions = new Column(Channel.POSITIONS, F64, 3, Units.NANOMETRE);
  private final Column velocities = new Column(Channel.VELOCITIES, F64, 3, "nm/ps");
  private final Column ids = new Column(TextChannels.ID);
  private final Counter atomNumbers = new Counter(5, "the atom");
  private final Counter residueNumbers = new Counter(5, "the residue");
  private @Nullable AtomTable firstAtoms;
  private int width;
  private int widest;
  private int lastBoxFields;
  private boolean hasVelocities;
  private boolean hasOwnIds;
  private boolean titleIndented;
  private String lastTitle = "";

  GroReader(ReadContext context) throws IOException {
    this.context = context;
    lines = new LineReader(context);
    line = lines.line();
    fields = new Fields(line);
    boxField = new LastField(context, line);
    if (context.units().filter(system -> system != UnitSystem.GROMACS).isPresent()) {
      context.warn("GRO files are in nm and ps; the unit system that was named is not used");
    }
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    String title = readTitle();
    if (title == null) {
      return false;
    }
    int count = line.atomCount();
    lastTitle = title;
    AtomTable atoms = new AtomTable();
    atomNumbers.reset();
    residueNumbers.reset();
    hasVelocities = false;
    hasOwnIds = false;
    for (int atom = 0; atom < count; atom++) {
      readAtom(atom, count, atoms);
    }
    UnitCell cell = readBox();

    frame.reset(count).setCell(cell).put(positions.values(count));
    if (hasVelocities) {
      frame.put(velocities.values(count));
    }
    if (hasOwnIds) {
      frame.put(ids.values(count));
    }
    TextChannels.putNote(frame, TextChannels.TITLE, title.stripTrailing());
    TitleClock.read(title, frame);
    if (firstAtoms == null) {
      firstAtoms = atoms;
      context.setTopology(atoms.toTopology());
    } else if (!atoms.hasAtomsOf(firstAtoms)) {
      AtomLabels.put(atoms, frame);
    }
    return true;
  }

  @Override
  public Rescue rescue() {
    return new GroRescue(lines, () -> lastTitle);
  }

  /** Moves to the count. A blank line is a title only if a count follows it. */
  private @Nullable String readTitle() throws IOException {
    String title = null;
    while (lines.next()) {
      if (title != null && (!title.isBlank() || line.isInteger(0, line.length()))) {
        titleIndented = title.startsWith(" ");
        return title;
      }
      title = line.text();
    }
    if (title != null && (!title.isBlank() || (titleIndented && !line.isTerminated()))) {
      throw new EOFException("the atom count should follow line " + line.number());
    }
    return null;
  }

  private void readAtom(int atom, int count, AtomTable atoms) throws IOException {
    lines.require("an atom");
    if (atom == 0) {
      measureFields();
    }
    int end = FIRST_NUMBER + 3 * width;
    if (line.length() < end) {
      throw line.unexpected(0, line.length(), "atom " + (atom + 1) + " of " + count);
    }
    long residue = residueNumbers.read(line, 0);
    atoms.add(new Place("", "", line.word(5, 10), residue, ""), line.word(10, 15), "");
    long id = atomNumbers.read(line, 15);
    boolean unnumbered = line.at(15) == '*' || line.isBlank(15, FIRST_NUMBER);
    ids.set(line, atom, 0, unnumbered ? atom + 1 : (double) id);
    hasOwnIds |= !unnumbered && id != atom + 1;
    readVector(positions, atom, FIRST_NUMBER);
    if (line.isBlank(end, line.length())) {
      // GROMACS takes velocities that are left out of a line as zero.
      for (int axis = 0; axis < 3; axis++) {
        velocities.set(line, atom, axis, 0);
      }
    } else {
      readVector(velocities, atom, end);
      hasVelocities = true;
      if (!line.isBlank(end + 3 * width, line.length())) {
        context.warn("text after the velocities of an atom is not kept");
      }
    }
  }

  private void readVector(Column column, int atom, int from) throws IOException {
    for (int axis = 0; axis < 3; axis++) {
      column.read(line, from + axis * width, from + (axis + 1) * width, atom, axis);
    }
  }

  /** Fields may touch, so only the spacing of the decimal points shows their width. */
  private void measureFields() throws IOException {
    String text = line.text();
    int first = text.indexOf('.', FIRST_NUMBER);
    int second = text.indexOf('.', first + 1);
    width = second - first;
    if (first < 0 || second < 0 || text.indexOf('.', second + 1) != second + width) {
      throw line.unexpected(0, line.length(), "an atom with three evenly spaced coordinates");
    }
    if (width > widest) {
      widest = width;
      context.properties().put(GroFormat.DECIMALS, "" + (width - GroFormat.WHOLE_COLUMNS));
    }
  }

  private @Nullable UnitCell readBox() throws IOException {
    lines.require("the box");
    int count = fields.split();
    double[] vectors = new double[9];
    boolean mayGoOn = count < lastBoxFields || line.trimmedLength() < line.length();
    if (count == 3 && mayGoOn && !line.isTerminated()) {
      throw line.error("the box seems to lack its last six numbers");
    }
    if ((count == 3 || count == 9) && fields.isDecimal(0) && fields.isDecimal(count - 1)) {
      for (int i = 0; i < count; i++) {
        vectors[GroFormat.cellIndex(i)] = fields.finite(i, "the box");
        boxField.accept(fields.from(i), fields.to(i));
      }
    } else {
      readTouchingBox(vectors);
    }
    lastBoxFields = count;
    return Arrays.equals(vectors, new double[9]) ? null : UnitCell.of(vectors, Units.NANOMETRE);
  }

  /** Edges of 1000 nm and tilts of -100 nm fill the ten columns that GROMACS gives them. */
  private void readTouchingBox(double[] vectors) throws IOException {
    int length = line.trimmedLength();
    for (int i = 0; i < Math.max(3, length / 10); i++) {
      if ((length != 30 && length != 90) || line.at(10 * i + 4) != '.') {
        throw line.unexpected(0, length, "a box of 3 or 9 numbers");
      }
      vectors[GroFormat.cellIndex(i)] = line.decimal(10 * i, 10 * i + 10, "the box");
    }
  }

  @Override
  public void close() {}
}
