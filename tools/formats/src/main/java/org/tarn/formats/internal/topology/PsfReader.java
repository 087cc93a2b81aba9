package org.tarn.formats.internal.topology;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.tarn.data.Topology;
import org.tarn.data.Topology.Atom;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.text.Encodings;
import org.tarn.formats.internal.text.Fields;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;
import org.tarn.formats.internal.topology.AtomTable.Place;

/** Reads the atoms and bonds of a PSF file from CHARMM, NAMD or X-PLOR. */
public final class PsfReader {
  /** The fields from the residue number to the mass. */
  private static final int ATOM_FIELDS = 6;

  private final LineReader lines;
  private final Line line;
  private final Fields fields;
  private final AtomTable table = new AtomTable();

  private PsfReader(ReadContext context) throws IOException {
    lines = new LineReader(context);
    line = lines.line();
    fields = new Fields(line);
  }

  /** Returns whether a file with this start is a PSF file. */
  public static boolean recognises(byte[] head) {
    List<String> start = Encodings.headLines(head);
    return start.get(0).strip().startsWith("PSF")
        && start.stream().anyMatch(text -> text.contains("!N"));
  }

  /** Reads a file. */
  public static Topology read(ReadContext context) throws IOException {
    PsfReader reader = new PsfReader(context);
    for (long left = reader.section("!NATOM"); left > 0; left--) {
      reader.readAtom();
    }
    if (reader.lines.nextWithText()) {
      reader.lines.repeat();
      reader.readBonds(reader.section("!NBOND"));
    }
    return reader.table.toTopology();
  }

  private long section(String name) throws IOException {
    do {
      lines.require("the section " + name);
    } while (fields.split() < 2 || !fields.word(1).startsWith(name));
    long count = fields.integer(0, "the length of " + name);
    if (count < 0 || count > Integer.MAX_VALUE) {
      throw line.error(name + " cannot have " + count + " entries");
    }
    return count;
  }

  private void readAtom() throws IOException {
    lines.require("an atom");
    int count = fields.split();
    // The segment may be blank. Both the standard and the extended layout have it in column 11.
    boolean blankSegment = count > 1 && fields.to(0) <= 10 && line.isBlank(fields.to(0), 14);
    int first = blankSegment ? 1 : 2;
    if (count < first + ATOM_FIELDS) {
      throw line.unexpected(
          0, line.length(), "an atom's number, segment, residue, names, type, charge and mass");
    }
    int from = fields.from(first);
    int digitsEnd = fields.to(first);
    while (digitsEnd > from && line.at(digitsEnd - 1) > '9') {
      digitsEnd--;
    }
    table.add(
        new Place(
            "",
            blankSegment ? "" : fields.word(1),
            fields.word(first + 1),
            line.integer(from, digitsEnd, "the residue"),
            line.word(digitsEnd, fields.to(first))),
        new Atom(
            fields.word(first + 2),
            "",
            fields.word(first + 3),
            OptionalDouble.of(fields.finite(first + 5, "the mass")),
            OptionalDouble.of(fields.finite(first + 4, "the charge"))));
  }

  private void readBonds(long count) throws IOException {
    for (long left = count; left > 0; ) {
      lines.require("a bond");
      int numbers = fields.split();
      if (numbers % 2 != 0 || numbers / 2 > left) {
        throw line.unexpected(0, line.length(), "pairs of atoms for the " + left + " bonds left");
      }
      for (int field = 0; field < numbers; field += 2) {
        table.bond(atomIndex(field), atomIndex(field + 1));
      }
      left -= numbers / 2;
    }
  }

  private int atomIndex(int field) throws IOException {
    long number = fields.integer(field, "a bonded atom");
    if (number < 1 || number > table.size()) {
      throw line.error("a bond names atom " + number + ", and there are " + table.size());
    }
    return (int) number - 1;
  }
}
