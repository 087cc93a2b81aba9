package org.tarn.formats;

import static org.tarn.formats.internal.Signatures.hasHex;
import static org.tarn.formats.internal.Signatures.hasText;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Formats that are recognised but not read. Each is refused with a command that converts it. */
final class ForeignFormats {
  private static final Pattern SAFE_IN_SHELL = Pattern.compile("[\\w./+-]+");

  private ForeignFormats() {}

  /** Refuses binary formats, whose signatures are certain. */
  static void refuseBySignature(String name, byte[] head) throws FormatException {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    if (hasText(head, 40, "GENERAL INFO")) {
      throw refusal(name, "a TNG file", "gmx trjconv -f FILE -o converted.trr");
    }
    if (hasHex(head, 0, "894844460d0a1a0a")) {
      throw hdf5(name, text);
    }
    if (hasText(head, 8, "VERSION") && hasHex(head, 0, "000000")) {
      throw refusal(name, "a GROMACS run input (TPR)", "gmx editconf -f FILE -o converted.gro");
    }
    if (hasHex(head, 0, "00029f29")) {
      throw refusal(name, "a GROMACS checkpoint", "gmx trjconv -f FILE -o converted.trr");
    }
    if (hasHex(head, 0, "df65df65df65df65")) {
      throw refusal(name, "a HOOMD GSD file", withMdAnalysis("GSD"));
    }
    if (hasText(head, 8, "DUMPATOM") || hasText(head, 8, "DUMPCUSTOM")) {
      throw refusal(name, "a binary LAMMPS dump", "binary2txt FILE");
    }
    if (hasText(head, 0, "- of Ulm") || hasText(head, 0, "AFFormat")) {
      throw refusal(name, "an ASE trajectory", "ase convert FILE converted.extxyz");
    }
    if (hasText(head, 0, "DESM")) {
      throw refusal(name, "a Desmond frame file", "mdconvert clickme.dtr -o converted.dcd");
    }
    if (hasHex(head, 0, "504b0304")) {
      throw refusal(name, "a zip archive", "unzip FILE");
    }
    if (hasText(head, 257, "ustar")) {
      throw refusal(name, "a tar archive", "tar -xf FILE");
    }
    if (hasHex(head, 0, "04224d18")) {
      throw refusal(name, "an LZ4 stream", "lz4 -d FILE converted");
    }
  }

  /** Refuses text formats, once no format that is read has claimed the file. */
  static void refuseByText(String name, byte[] head) throws FormatException {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    if (text.stripLeading().startsWith("PSF")) {
      throw new FormatException(
          name, "this is a PSF topology without frames; give it with --topology");
    }
    if (text.contains("\n_atom_site")) {
      throw refusal(name, "a CIF or mmCIF file", "gemmi convert FILE converted.pdb");
    }
    if (text.contains("@<TRIPOS>")) {
      throw refusal(name, "a MOL2 file", "obabel -imol2 FILE -O converted.pdb");
    }
    if (text.startsWith("%VERSION") && text.contains("%FLAG")) {
      throw refusal(name, "an Amber topology", "ambpdb -p FILE -c RESTART > converted.pdb");
    }
    if (text.startsWith("TITLE") && text.contains("\nPOSITION")) {
      throw refusal(name, "a GROMOS-96 file", "gmx trjconv -f FILE -o converted.trr");
    }
    if (text.contains("\nDirect configuration=")) {
      throw refusal(name, "a VASP XDATCAR", "ase convert -i vasp-xdatcar FILE converted.extxyz");
    }
    if (text.contains(" xlo xhi") && text.contains(" atom types")) {
      throw refusal(name, "a LAMMPS data file", "ase convert -i lammps-data FILE converted.extxyz");
    }
    if (Pattern.compile("[^\n]*\n([ \\d-]{4}\\.\\d{3}){10}\r?\n").matcher(text).lookingAt()) {
      throw refusal(name, "an Amber text trajectory", "cpptraj -p PRMTOP -y FILE -x converted.nc");
    }
  }

  private static FormatException hdf5(String name, String text) {
    if (text.contains("h5md")) {
      return refusal(name, "an H5MD (HDF5) file", withMdAnalysis("H5MD"));
    }
    if (text.contains("_NCProperties") || text.contains("AMBER") || text.contains("_Netcdf4")) {
      return refusal(name, "a NetCDF-4 (HDF5) file", "nccopy -k cdf5 FILE converted.nc");
    }
    return refusal(
        name,
        "an HDF5 file",
        "mdconvert FILE -o converted.nc (from MDTraj), nccopy -k cdf5 FILE converted.nc"
            + " (NetCDF-4) or "
            + withMdAnalysis("H5MD"));
  }

  private static String withMdAnalysis(String format) {
    return "python -c \"import sys, MDAnalysis as m; m.Universe(sys.argv[1], format='"
        + format
        + "').atoms.write('converted.trr', frames='all')\" FILE";
  }

  private static FormatException refusal(String name, String what, String command) {
    String quoted =
        SAFE_IN_SHELL.matcher(name).matches() ? name : "'" + name.replace("'", "'\\''") + "'";
    return new FormatException(
        name,
        "this is "
            + what
            + ", which Tarn does not read; convert it with: "
            + command.replace("FILE", quoted));
  }
}
