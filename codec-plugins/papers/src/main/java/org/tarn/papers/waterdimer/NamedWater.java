package org.tarn.papers.waterdimer;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tarn.data.Topology;

/** Finds the residues that consist of an oxygen, two hydrogens and perhaps virtual sites. */
final class NamedWater {
  private NamedWater() {}

  /** Returns the oxygen and hydrogens of each molecule in a range of atoms, counted from there. */
  static int[] find(Topology topology, int firstAtom, int atoms) {
    IntStream.Builder found = IntStream.builder();
    long start = -firstAtom;
    for (Topology.Group group : topology.groups()) {
      int size = group.molecule().atomCount();
      int[] sites = sitesIn(group.molecule());
      for (int copy = 0; copy < group.copies() && start < atoms; copy++, start += size) {
        for (int i = 0; i < sites.length; i += 3) {
          long least = start + Math.min(sites[i], sites[i + 1]);
          long greatest = start + Math.max(sites[i], sites[i + 2]);
          if (least >= 0 && greatest < atoms) {
            for (int site = i; site < i + 3; site++) {
              found.add((int) (start + sites[site]));
            }
          }
        }
      }
    }
    return found.build().toArray();
  }

  private static int[] sitesIn(Topology.Molecule molecule) {
    IntStream.Builder sites = IntStream.builder();
    int first = 0;
    for (Topology.Chain chain : molecule.chains()) {
      for (Topology.Residue residue : chain.residues()) {
        List<String> kinds = residue.atoms().stream().map(NamedWater::kind).toList();
        if (String.join("", kinds).matches("OHH|HOH|HHO")) {
          sites.add(first + kinds.indexOf("O"));
          sites.add(first + kinds.indexOf("H")).add(first + kinds.lastIndexOf("H"));
        }
        first += kinds.size();
      }
    }
    return sites.build().toArray();
  }

  /** Returns an atom's element, or else the first letter of its name. A virtual site has none. */
  private static String kind(Topology.Atom atom) {
    String name = atom.name().toUpperCase(Locale.ROOT);
    if (atom.mass().orElse(1) == 0 || name.matches("(MW?|OM|EPW?|LP)\\d*")) {
      return "";
    }
    return atom.element().isEmpty() ? name.replaceAll("^\\d*(\\D).*", "$1") : atom.element();
  }
}
