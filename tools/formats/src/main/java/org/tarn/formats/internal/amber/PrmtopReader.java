package org.tarn.formats.internal.amber;

import java.io.EOFException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tarn.data.Topology.Atom;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.TopologyFile;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.text.Column;
import org.tarn.formats.internal.text.Encodings;
import org.tarn.formats.internal.topology.AtomTable;
import org.tarn.formats.internal.topology.AtomTable.Place;
import org.tarn.formats.internal.topology.Elements;

/** Reads the atoms, residues, bonds and box of an Amber topology, from LEaP or from chamber. */
public final class PrmtopReader {
  // Places in POINTERS.
  private static final int ATOMS = 0;
  private static final int HYDROGEN_BONDS = 2;
  private static final int RESIDUES = 11;
  private static final int OTHER_BONDS = 12;
  private static final int BOX_KIND = 27;

  private static final int GENERAL_TRICLINIC = 3;

  /** Charges are stored times the root of Coulomb's constant, which CHARMM rounds otherwise. */
  private static final double AMBER_CHARGE = 18.2223;

  private static final double CHARMM_CHARGE = Math.sqrt(332.0716);

  private final PrmtopSections sections;
  private final Map<String, List<String>> words = new HashMap<>();
  private final Map<String, double[]> decimals = new HashMap<>();
  private final Map<String, int[]> integers = new HashMap<>();
  private int[] pointers = {};
  private double chargeScale = AMBER_CHARGE;

  private PrmtopReader(ReadContext context) throws IOException {
    sections = new PrmtopSections(context);
  }

  /** Returns whether a file with this start is a prmtop. */
  public static boolean recognises(byte[] head) {
    List<String> lines = Encodings.headLines(head);
    return lines.get(0).startsWith("%") && lines.stream().anyMatch(l -> l.startsWith("%FLAG "));
  }

  /** Reads a file. */
  public static TopologyFile read(ReadContext context) throws IOException {
    PrmtopReader reader = new PrmtopReader(context);
    while (reader.sections.next()) {
      reader.readSection(reader.sections.flag());
    }
    AtomTable table = reader.atoms();
    reader.addBonds(table, "BONDS_INC_HYDROGEN");
    reader.addBonds(table, "BONDS_WITHOUT_HYDROGEN");
    return new TopologyFile(table.toTopology(), reader.cell());
  }

  private void readSection(String flag) throws IOException {
    switch (flag) {
      case "CTITLE" -> chargeScale = CHARMM_CHARGE;
      case "POINTERS" -> readPointers();
      case "ATOM_NAME", "AMBER_ATOM_TYPE" -> words.put(flag, sections.words(count(ATOMS)));
      case "RESIDUE_LABEL", "RESIDUE_CHAINID" -> words.put(flag, sections.words(count(RESIDUES)));
      case "CHARGE", "MASS" -> decimals.put(flag, sections.decimals(count(ATOMS)));
      case "BOX_DIMENSIONS" -> decimals.put(flag, sections.decimals(4));
      case "ATOMIC_NUMBER" -> readIntegers(count(ATOMS));
      case "RESIDUE_POINTER" -> readIntegers(count(RESIDUES));
      case "BONDS_INC_HYDROGEN" -> readIntegers(3L * count(HYDROGEN_BONDS));
      case "BONDS_WITHOUT_HYDROGEN" -> readIntegers(3L * count(OTHER_BONDS));
      default -> {}
    }
  }

  private void readPointers() throws IOException {
    if (pointers.length > 0) {
      throw sections.error("there is a second section POINTERS");
    }
    pointers = sections.integers(BOX_KIND + 1, 100);
    for (int place : new int[] {ATOMS, HYDROGEN_BONDS, RESIDUES, OTHER_BONDS}) {
      if (pointers[place] < 0 || pointers[place] > Column.MAX_ATOMS) {
        throw sections.error(
            "POINTERS has the count " + pointers[place] + "; the limit is " + Column.MAX_ATOMS);
      }
    }
  }

  private void readIntegers(long count) throws IOException {
    integers.put(sections.flag(), sections.integers(count, count));
  }

  private int count(int place) throws IOException {
    if (pointers.length == 0) {
      throw sections.error(sections.flag() + " comes before POINTERS");
    }
    return pointers[place];
  }

  private static <T> T needed(Map<String, T> found, String flag) throws EOFException {
    T values = found.get(flag);
    if (values == null) {
      throw new EOFException("it has no section " + flag);
    }
    return values;
  }

  private AtomTable atoms() throws IOException {
    List<String> names = needed(words, "ATOM_NAME");
    double[] charges = needed(decimals, "CHARGE");
    double[] masses = needed(decimals, "MASS");
    List<String> residues = needed(words, "RESIDUE_LABEL");
    int[] starts = needed(integers, "RESIDUE_POINTER");
    List<String> types = needed(words, "AMBER_ATOM_TYPE");
    List<String> chains = words.get("RESIDUE_CHAINID");
    int[] protons = integers.get("ATOMIC_NUMBER");
    AtomTable table = new AtomTable();
    for (int residue = 0; residue < starts.length; residue++) {
      long end = residue + 1 < starts.length ? starts[residue + 1] - 1L : names.size();
      if (starts[residue] != table.size() + 1 || end < table.size() || end > names.size()) {
        throw sections.error("RESIDUE_POINTER is out of order at residue " + (residue + 1));
      }
      String chain = chains == null ? "" : chains.get(residue);
      Place place = new Place(chain, "", residues.get(residue), residue + 1, "");
      for (int atom = table.size(); atom < end; atom++) {
        table.add(
            place,
            new Atom(
                names.get(atom),
                protons == null ? "" : Elements.withNumber(protons[atom]),
                types.get(atom),
                OptionalDouble.of(masses[atom]),
                OptionalDouble.of(charge(charges[atom]))));
      }
    }
    if (table.size() != names.size()) {
      throw sections.error("there are atoms but no residues");
    }
    return table;
  }

  /** Returns a charge of six decimals where that gives the nine digits of the file. */
  private double charge(double stored) {
    double charge = stored / chargeScale;
    double rounded = Math.rint(charge * 1e6) / 1e6;
    return Math.abs(rounded - charge) <= 5e-9 * Math.abs(charge) ? rounded : charge;
  }

  /** A bond is two offsets into an array of coordinates, and a type. */
  private void addBonds(AtomTable table, String flag) throws IOException {
    int[] bonds = needed(integers, flag);
    for (int i = 0; i < bonds.length; i += 3) {
      for (int end = i; end < i + 2; end++) {
        if (bonds[end] < 0 || bonds[end] % 3 != 0 || bonds[end] / 3 >= table.size()) {
          throw sections.error(flag + " has the entry " + bonds[end] + ", which names no atom");
        }
      }
      table.bond(bonds[i] / 3, bonds[i + 1] / 3);
    }
  }

  /** The box has one angle, which stands for all three unless the cell is a general one. */
  private Optional<UnitCell> cell() throws IOException {
    if (count(BOX_KIND) <= 0 || count(BOX_KIND) == GENERAL_TRICLINIC) {
      return Optional.empty();
    }
    return Optional.ofNullable(decimals.get("BOX_DIMENSIONS"))
        .flatMap(box -> CellGeometry.fromDegrees(box[1], box[2], box[3], box[0], box[0], box[0]))
        .map(vectors -> UnitCell.of(vectors, Units.ANGSTROM));
  }
}
