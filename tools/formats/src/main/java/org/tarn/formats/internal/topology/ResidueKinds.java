package org.tarn.formats.internal.topology;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.tarn.data.Topology.Atom;

/**
 * Knows residues by their names in the PDB and in the Amber, CHARMM, GROMOS, OPLS and Martini
 * fields.
 */
final class ResidueKinds {
  private static final Set<String> AMINO_ACIDS =
      words(
          "ALA ARG ASN ASP CYS GLN GLU GLY HIS ILE LEU LYS MET PHE PRO SER THR TRP TYR VAL"
              + " ASH ASPH ASPP GLH GLUH GLUP CYM CYX CYS1 CYS2 CYSH LYN LYSH LSN ARGN ASN1"
              + " HID HIE HIP HSD HSE HSP HIS1 HIS2 HISA HISB HISD HISE HISH"
              + " MSE SEC PYL HYP AIB NLE ORN PGLU SEP TPO PTR ACE NME NMA NH2 NHE");
  private static final Set<String> WATERS =
      words(
          "HOH H2O OH2 WAT SOL DOD D2O TIP TIP3 TIP4 TIP5 TIP3P TIP4P TIP5P TP3 TP4 TP5 T3P T4P"
              + " T4E T5P SPC SPCE OPC OPC3 SWM4 HO4 HO5 WATER W WF PW");

  private static final Set<String> LAST_ATOMS = words("OXT OC2 OT2 H3T HO3'");
  private static final Pattern NUCLEOTIDE =
      Pattern.compile("[DR]?[ACGTUI][35N]?|ADE|CYT|GUA|THY|URA");

  private ResidueKinds() {}

  /** An amino acid of another name is known by its backbone. */
  static boolean isProtein(String name, List<Atom> atoms) {
    String upper = name.toUpperCase(Locale.ROOT);
    boolean terminal = upper.length() == 4 && (upper.startsWith("N") || upper.startsWith("C"));
    return AMINO_ACIDS.contains(upper)
        || (terminal && AMINO_ACIDS.contains(upper.substring(1)))
        || (has(atoms, "CA") && has(atoms, "N") && has(atoms, "C") && has(atoms, "O"));
  }

  static boolean isWater(String name) {
    return WATERS.contains(name.toUpperCase(Locale.ROOT));
  }

  static boolean isPolymer(String name, List<Atom> atoms) {
    return !isWater(name)
        && (isProtein(name, atoms) || (atoms.size() > 1 && NUCLEOTIDE.matcher(name).matches()));
  }

  /** GROMOS and OPLS call the last oxygens O1 and O2, names that nucleotides use otherwise. */
  static boolean endsChain(String name, List<Atom> atoms) {
    return atoms.stream().anyMatch(atom -> LAST_ATOMS.contains(atom.name()))
        || (isProtein(name, atoms) && has(atoms, "O2") && !has(atoms, "O"));
  }

  private static boolean has(List<Atom> atoms, String name) {
    for (Atom atom : atoms) {
      if (atom.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  private static Set<String> words(String list) {
    return Set.of(list.split(" ", -1));
  }
}
