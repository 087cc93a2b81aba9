package org.tarn.formats;

import static org.tarn.formats.internal.Signatures.hasHex;
import static org.tarn.formats.internal.Signatures.hasText;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.tarn.formats.internal.amber.PrmtopReader;
import org.tarn.formats.internal.text.Encodings;

/** Formats that are recognised but not read. Each is refused with a command that converts it. */
final class ForeignFormats {
  private record Foreign(String what, String command, Predicate<byte[]> test) {}

  /** Converts whatever MDAnalysis reads. */
  private static final String PYTARN = "python -m pytarn convert FILE -o converted.tarn";

  private static final String TO_TRR = "gmx trjconv -f FILE -o converted.trr";
  private static final String TINKER_ATOM =
      " *1 +[A-Za-z]\\S*+( *+-?\\d++\\.\\d++){3} +\\d++[ \\d]*+";

  /** These have signatures that no format that is read has. */
  private static final List<Foreign> CERTAIN =
      List.of(
          new Foreign("a TNG file", PYTARN, head -> hasText(head, 40, "GENERAL INFO")),
          new Foreign(
              "a GROMACS run input (TPR)",
              PYTARN,
              head -> hasText(head, 8, "VERSION") && hasHex(head, 0, "000000")),
          new Foreign("a GROMACS checkpoint", TO_TRR, head -> hasHex(head, 0, "00029f29")),
          new Foreign("a HOOMD GSD file", PYTARN, head -> hasHex(head, 0, "df65df65df65df65")),
          new Foreign(
              "a binary LAMMPS dump",
              "binary2txt FILE",
              head -> hasText(head, 8, "DUMPATOM") || hasText(head, 8, "DUMPCUSTOM")),
          new Foreign(
              "an ASE trajectory",
              "ase convert FILE converted.extxyz",
              head -> hasText(head, 0, "- of Ulm") || hasText(head, 0, "AFFormat")),
          new Foreign(
              "a Desmond frame file",
              "mdconvert clickme.dtr -o converted.dcd",
              head -> hasText(head, 0, "DESM") && has(head, "\0")),
          new Foreign(
              "an SQLite database, such as a Desmond DMS file",
              PYTARN,
              head -> hasText(head, 0, "SQLite format 3\0")),
          new Foreign(
              "an IBIsCO or YASP trajectory (TRZ)",
              PYTARN,
              head -> hasHex(head, 0, "50000000") && hasHex(head, 84, "5000000004000000")),
          new Foreign("a zip archive", "unzip FILE", head -> hasHex(head, 0, "504b0304")),
          new Foreign("a tar archive", "tar -xf FILE", head -> hasText(head, 257, "ustar")),
          new Foreign("an LZ4 stream", "lz4 -d FILE converted", h -> hasHex(h, 0, "04224d18")),
          // These two would pass for XYZ and PDB.
          new Foreign("a Tinker XYZ or ARC file", PYTARN, ForeignFormats::isTinker),
          new Foreign(
              "a GROMOS trajectory or configuration",
              PYTARN,
              head -> starts(head, "TITLE\\s*\n") && has(head, "\nEND") && isGromos(head)));

  private static final List<Foreign> LIKELY =
      List.of(
          new Foreign("a CIF or mmCIF file", PYTARN, head -> has(head, "\n_atom_site")),
          new Foreign("an mmCIF file", PYTARN, h -> starts(h, "data_") && has(h, "\n_entry.id")),
          new Foreign("a MOL2 file", PYTARN, head -> has(head, "@<TRIPOS>")),
          new Foreign("an MMTF file", PYTARN, head -> has(head, "\u00abmmtfVersion")),
          new Foreign("a HOOMD XML file", PYTARN, head -> has(head, "<hoomd_xml")),
          new Foreign("a GAMESS log", PYTARN, head -> has(head, "GAMESS VERSION")),
          new Foreign(
              "a VASP XDATCAR",
              "ase convert -i vasp-xdatcar FILE converted.extxyz",
              head -> has(head, "\nDirect configuration=")),
          new Foreign(
              "a LAMMPS data file", PYTARN, h -> has(h, " xlo xhi") && has(h, " atom types")),
          new Foreign(
              "a CHARMM coordinate file (CRD)",
              PYTARN,
              head -> starts(head, "(\\*.*+\\R){1,100} *\\d+( +EXT)? *\\R +1 +\\d+ +\\S")),
          new Foreign(
              "a DL_POLY HISTORY file",
              PYTARN,
              head -> starts(head, "(.*+\\R *[012] +[0-7] .*+\\R)?timestep +\\d+ +\\d+ +[012] ")),
          new Foreign(
              "a DL_POLY CONFIG file",
              PYTARN,
              head ->
                  starts(
                      head,
                      ".*+\\R +[012] +[0-7]\\b.*+\\R( *[A-Za-z].*+\\R)?( ++-?\\d*+\\.\\S++){3} *\\R")),
          new Foreign(
              "an FHI-aims geometry",
              PYTARN,
              head -> starts(head, "\\s*+(#.*+\\s++){0,100}(lattice_vector|atom(_frac)?) +-?\\d")),
          new Foreign(
              "an MDL molfile or SDF",
              "obabel -isdf FILE -O converted.pdb",
              head -> starts(head, "(.*+\\R){3}.{33} V[23]000")),
          new Foreign(
              "an Amber topology in the layout before Amber 7",
              "cpptraj -p FILE, then parmwrite out converted.prmtop",
              head -> starts(head, ".*+\\R(( [ \\d]{4}\\d){12} *\\R){2}")),
          new Foreign("a NAMD binary coordinate file", PYTARN, ForeignFormats::isNamdBinary));

  private static final Pattern SAFE_IN_SHELL = Pattern.compile("[\\w./+-]+");

  private ForeignFormats() {}

  /** Refuses the formats that are certain, before a format that is read can claim the file. */
  static void refuseBySignature(String name, byte[] head) throws FormatException {
    refuse(CERTAIN, name, head);
  }

  /** Refuses the others, once no format that is read has claimed the file. */
  static void refuseByText(String name, byte[] head) throws FormatException {
    if (starts(head, "\\s*PSF") || PrmtopReader.recognises(head)) {
      String kind = PrmtopReader.recognises(head) ? "an Amber" : "a PSF";
      throw new FormatException(
          name, "this is " + kind + " topology without frames; give it with --topology");
    }
    if (has(head, "[ moleculetype ]") || has(head, "[ molecules ]")) {
      throw new FormatException(
          name,
          "this is a GROMACS topology, which Tarn does not read; give a GRO or PDB file with"
              + " --topology, and keep this one with --attach");
    }
    refuse(LIKELY, name, head);
  }

  private static void refuse(List<Foreign> formats, String name, byte[] head)
      throws FormatException {
    for (Foreign format : formats) {
      if (format.test().test(head)) {
        String quoted =
            SAFE_IN_SHELL.matcher(name).matches() ? name : "'" + name.replace("'", "'\\''") + "'";
        throw new FormatException(
            name,
            ("this is " + format.what() + ", which Tarn does not read; convert it with: ")
                + format.command().replace("FILE", quoted));
      }
    }
  }

  /** A count and a title, perhaps a box, then numbered atoms with a type and their bonds. */
  private static boolean isTinker(byte[] head) {
    if (!starts(head, " *\\d+\\s")) {
      return false;
    }
    List<String> lines = Encodings.headLines(head);
    boolean hasBox = lines.size() > 2 && lines.get(1).matches("( *+\\d++\\.\\d++){6} *");
    int first = hasBox ? 2 : 1;
    // The comment of an XYZ frame is free text, but no numbered atom follows it.
    return lines.size() > first + 1
        && lines.get(first).matches(TINKER_ATOM)
        && lines.get(first + 1).matches(" *(\\d.*)?");
  }

  private static boolean isGromos(byte[] head) {
    return has(head, "\nPOSITION") || has(head, "\nTIMESTEP");
  }

  /** A count of atoms, then doubles of a plausible size. */
  private static boolean isNamdBinary(byte[] head) {
    ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    if (head.length < 28 || Math.min(4 + 24L * bytes.getInt(), 1 << 16) != head.length) {
      return false;
    }
    while (bytes.remaining() >= Double.BYTES) {
      double size = Math.abs(bytes.getDouble());
      if (!(size < 1e6) || (size != 0 && size < 1e-30)) {
        return false;
      }
    }
    return true;
  }

  private static boolean has(byte[] head, String part) {
    return new String(head, StandardCharsets.ISO_8859_1).contains(part);
  }

  private static boolean starts(byte[] head, String pattern) {
    return Pattern.compile(pattern)
        .matcher(new String(head, StandardCharsets.ISO_8859_1))
        .lookingAt();
  }
}
