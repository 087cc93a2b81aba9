package org.tarn.formats.internal.pdb;

import java.io.EOFException;
import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.rescue.Rescue;
import org.tarn.formats.internal.text.IpiTitle;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;
import org.tarn.formats.internal.text.TextChannels;
import org.tarn.formats.internal.topology.AtomLabels;
import org.tarn.formats.internal.topology.AtomTable;

/** Reads PDB frames, which end at ENDMDL, at END or where the next begins. */
final class PdbReader implements Rescue.Reader {
  /** The most text that one frame may have in records other than atoms. */
  private static final int MAX_TEXT = 1 << 24;

  /** Records that may hold any text or numbers. */
  private static final Pattern FREE_TEXT =
      Pattern.compile(
          "REMARK|TITLE|COMPND|JRNL|USER|SIGATM|HEADER|SOURCE|KEYWDS|EXPDTA|AUTHOR|CAVEAT|MDLTYP"
              + "|HETNAM|HETSYN|FORMUL|FTNOTE|MODRES|SEQADV");

  private final ReadContext context;
  private final LineReader lines;
  private final Line line;
  private final Bonds bonds;
  private final AtomRecords records;
  private final StringBuilder header = new StringBuilder();
  private final StringBuilder trailer = new StringBuilder();
  private @Nullable AtomTable firstAtoms;
  private @Nullable UnitCell cell;
  private @Nullable PdbRescue rescue;
  private int bondsInTopology;

  // How the frame before began and ended, to tell a cut from the end of the file.
  private String lastOpening = "";
  private String lastEnding = "";
  private int lastCount = -1;

  private String opening = "";
  private boolean inModel;
  private boolean hasCell;
  private @Nullable Boolean sameAtoms;

  PdbReader(ReadContext context) throws IOException {
    this.context = context;
    lines = new LineReader(context);
    line = lines.line();
    bonds = new Bonds(context, line);
    records = new AtomRecords(line, bonds);
    if (context.units().isPresent()) {
      context.warn("PDB files are in angstrom; the unit system that was named is not used");
    }
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    records.startFrame();
    bonds.startFrame();
    header.setLength(0);
    trailer.setLength(0);
    opening = "";
    inModel = false;
    hasCell = false;
    sameAtoms = null;
    String ending = readRecords();
    if (ending == null && !endsWhole()) {
      return false;
    }
    if (ending != null && !ending.isEmpty()) {
      readClosingRecords();
    }
    if (rescue != null) {
      rescue.noteEnd(count(), "".equals(ending) && !lastEnding.isEmpty());
    }
    lastOpening = opening;
    lastEnding =
        ending == null || (rescue != null && rescue.doubt().isPresent()) ? lastEnding : ending;
    lastCount = count();
    fill(frame);
    return true;
  }

  @Override
  public Rescue rescue() {
    rescue = new PdbRescue(lines);
    return rescue;
  }

  /** Returns the record that ends the frame: empty if the next just begins, null at the end. */
  private @Nullable String readRecords() throws IOException {
    while (lines.nextWithText()) {
      String record = recordName();
      if (opening.isEmpty()) {
        opening = record;
        if (rescue != null) {
          rescue.noteOpening(record);
        }
      }
      if (rescue != null && (record.equals("ATOM") || !FREE_TEXT.matcher(record).matches())) {
        rescue.noteRecord(line);
      }
      switch (record) {
        case "ATOM", "HETATM" -> {
          records.readAtom();

          sameAtoms = null;
        }
        case "ANISOU" -> records.readAnisou();
        case "TER" -> records.readTer();
        case "CONECT" -> readBonds();
        case "MASTER" -> {}
        case "END", "ENDMDL" -> {
          if (count() > 0 || inModel) {
            if (!line.isTerminated() && record.length() < lastEnding.length()) {
              throw line.error("ENDMDL is cut short");
            }
            return record;
          }
          opening = "";
        }
        case "MODEL", "CRYST1" -> {
          if (count() > 0 && (hasCell || record.equals("MODEL"))) {
            lines.repeat();
            return "";
          }
          readOpeningRecord(record);
        }
        default -> readOtherRecord();
      }
    }
    return null;
  }

  /** A serial of six digits reaches into the name of an ATOM record. */
  private String recordName() {
    return line.startsWith("ATOM ") ? "ATOM" : line.word(0, line.startsWith("MODEL") ? 5 : 6);
  }

  private void readOpeningRecord(String record) throws IOException {
    if (record.equals("MODEL")) {
      inModel = true;
      if (!line.word(5, line.length()).equals(Long.toString(context.frame() + 1))) {
        keep(header);
      }
      return;
    }
    cell = Cryst1.read(line);
    hasCell = true;
    String symmetry = line.word(Cryst1.SHAPE_END, line.length());
    if (!header.isEmpty() || !symmetry.matches("(P 1 *1?)?")) {
      keep(header);
    }
  }

  /** Any text may stand in a PDB file, but not the remains of an atom's record. */
  private void readOtherRecord() throws IOException {
    if (!line.isTerminated()) {
      throw line.error("the file ends inside a record");
    }

    boolean named = line.word(0, 6).matches("[A-Z][A-Z0-9]{2,}|#.*");
    boolean free = FREE_TEXT.matcher(line.word(0, 6)).matches();
    if ((count() > 0 && !named) || (!free && hasCoordinates())) {
      throw line.unexpected(0, line.length(), "a PDB record");
    }
    keep(count() == 0 ? header : trailer);
  }

  private boolean hasCoordinates() {
    return IntStream.range(0, line.length())
        .anyMatch(at -> isPoint(at) && isPoint(at + 8) && isPoint(at + 16));
  }

  private boolean isPoint(int at) {
    return line.at(at) == '.'
        && Character.isDigit(line.at(at + 1))
        && line.isInteger(at + 1, at + 4);
  }

  /** Bonds go to the topology, unless the frame has other atoms than that. */
  private void readBonds() throws IOException {
    if (!Bonds.isWhole(line)) {
      throw line.error("the file ends inside a CONECT record");
    }
    if (count() == 0 || !hasFirstAtoms() || !bonds.read(records.atoms())) {
      keep(trailer);
    }
  }

  private void readClosingRecords() throws IOException {
    try {
      while (lines.nextWithText()) {
        String record = recordName();
        if (record.equals("CONECT") && Bonds.isWhole(line)) {
          readBonds();
        } else if (!record.equals("END") && !record.equals("MASTER")) {
          lines.repeat();
          return;
        }
      }
    } catch (EOFException e) {
      // This frame is whole. The line reader reports the cut again when the next is asked for.
    } catch (FormatException e) {
      // So it does with damage, if it has a mark.
      if (rescue == null) {
        throw e;
      }
    }
  }

  /** At the end of the file, returns whether a whole frame is pending, or throws for a cut one. */
  private boolean endsWhole() throws IOException {
    boolean first = context.frame() == 0;
    if (count() == 0 && !inModel) {
      if (first) {
        throw line.error("the file has no ATOM or HETATM record");
      }
      if (hasCell || opening.equals(lastOpening) || opening.equals("CONECT")) {
        throw new EOFException();
      }
      if (!header.isEmpty()) {
        context.properties().put("closing_records", header.toString());
      }
      return false;
    }
    if (first ? inModel : !lastEnding.isEmpty() || count() != lastCount) {
      throw new EOFException("ENDMDL should follow line " + line.number());
    }
    context.warn("the file has no END record, so it may have been cut at the end of a line");
    return true;
  }

  private void fill(Frame frame) throws IOException {
    AtomTable atoms = records.atoms();
    trailer.append(bonds.multipleBonds());
    // A cell holds until another is given.
    frame.reset(atoms.size()).setCell(cell);
    records.putInto(frame, trailer.indexOf("CONECT") >= 0);
    TextChannels.putNote(frame, PdbFormat.HEADER, header.toString());
    TextChannels.putNote(frame, PdbFormat.TRAILER, trailer.toString());
    Titles.readClock(header.toString(), frame);
    if (context.units().filter(system -> system.length().equals(Units.ANGSTROM)).isEmpty()) {
      IpiTitle.inPdbTitle(Titles.in(header.toString())).ifPresent(title -> relabel(frame, title));
    }
    if (!hasFirstAtoms()) {
      AtomLabels.put(atoms, frame);
    } else if (firstAtoms == null || atoms.bonds().size() > bondsInTopology) {
      firstAtoms = atoms;
      bondsInTopology = atoms.bonds().size();
      context.setTopology(atoms.toTopology());
    } else if (!atoms.bonds().isEmpty() && !atoms.bonds().equals(firstAtoms.bonds())) {
      context.warn("the bonds differ between models; only the longest list of them is kept");
    }
  }

  /** i-PI writes PDB files in any unit of length that it is asked for. */
  private static void relabel(Frame frame, IpiTitle title) {
    Values positions = frame.get(Channel.POSITIONS).orElseThrow();
    String unit = title.channel().equals(Channel.POSITIONS) ? title.unit() : Units.UNKNOWN;
    Channel channel = Channel.perAtom(Channel.POSITIONS, ElementType.F64, 3, unit);
    frame.put(
        positions
            .grid()
            .map(grid -> Values.onGrid(channel, positions.ints(), grid))
            .orElseGet(() -> Values.of(channel, positions.array())));
    frame
        .cell()
        .ifPresent(stated -> frame.setCell(UnitCell.of(stated.vectors(), title.cellUnit())));
  }

  private boolean hasFirstAtoms() {
    if (sameAtoms == null) {
      sameAtoms = firstAtoms == null || records.atoms().hasAtomsOf(firstAtoms);
    }
    return sameAtoms;
  }

  private int count() {
    return records.atoms().size();
  }

  private void keep(StringBuilder text) throws IOException {
    if (text.length() + line.length() > MAX_TEXT) {
      throw line.error("the frame has more than " + MAX_TEXT + " bytes of records beside atoms");
    }
    text.append(line.text().stripTrailing()).append('\n');
  }

  @Override
  public void close() {}
}
