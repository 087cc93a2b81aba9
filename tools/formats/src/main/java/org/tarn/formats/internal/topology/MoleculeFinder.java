package org.tarn.formats.internal.topology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.tarn.data.Topology;
import org.tarn.data.Topology.Bond;
import org.tarn.data.Topology.Chain;
import org.tarn.data.Topology.Molecule;
import org.tarn.data.Topology.Residue;
import org.tarn.formats.internal.topology.AtomTable.Place;

/**
 * Splits a list of atoms into molecules. A molecule ends with a residue, unless a bond reaches past
 * that or the next residue continues a protein or nucleic acid chain.
 */
final class MoleculeFinder {
  private final AtomTable table;
  private final List<Bond> bonds;
  private final GroupList groups = new GroupList();

  MoleculeFinder(AtomTable table) {
    this.table = table;
    bonds =
        table.bonds().stream()
            .sorted(Comparator.comparingInt(Bond::first).thenComparingInt(Bond::second))
            .toList();
  }

  Topology find() {
    int start = 0;
    int firstBond = 0;
    int nextBond = 0;
    int reach = 0;
    for (int from = 0; from < table.size(); ) {
      int to = residueEnd(from);
      for (; nextBond < bonds.size() && bonds.get(nextBond).first() < to; nextBond++) {
        reach = Math.max(reach, bonds.get(nextBond).second());
      }
      if (to == table.size() || (reach < to && !chainContinues(from, to))) {
        groups.add(molecule(start, to, firstBond, nextBond), 1, table.place(start).number(), 0);
        start = to;
        firstBond = nextBond;
      }
      from = to;
    }
    return groups.toTopology();
  }

  private int residueEnd(int from) {
    int to = from + 1;
    while (to < table.size()
        && table.place(to).equals(table.place(from))
        && !table.startsMolecule(to)) {
      to++;
    }
    return to;
  }

  private boolean chainContinues(int from, int next) {
    Place before = table.place(from);
    Place after = table.place(next);
    return !table.startsMolecule(next)
        && inOneChain(before, after)
        && after.number() >= before.number()
        && ResidueKinds.isPolymer(before.name(), table.atoms(from, next))
        && !ResidueKinds.endsChain(before.name(), table.atoms(from, next))
        && ResidueKinds.isPolymer(after.name(), table.atoms(next, residueEnd(next)));
  }

  private static boolean inOneChain(Place a, Place b) {
    return a.chain().equals(b.chain()) && a.segment().equals(b.segment());
  }

  /** Residues are numbered from the first, so that copies are equal. */
  private Molecule molecule(int start, int end, int firstBond, int endBond) {
    Place first = table.place(start);
    List<Chain> chains = new ArrayList<>();
    List<Residue> residues = new ArrayList<>();
    for (int from = start; from < end; ) {
      int to = residueEnd(from);
      Place place = table.place(from);
      long number = place.number() - first.number();
      residues.add(new Residue(place.name(), number, place.insertion(), table.atoms(from, to)));
      if (to == end || !inOneChain(place, table.place(to))) {
        chains.add(new Chain(place.chain(), place.segment(), residues));
        residues.clear();
      }
      from = to;
    }
    List<Bond> inner = new ArrayList<>();
    for (int i = firstBond; i < endBond; i++) {
      Bond bond = bonds.get(i);
      if (i == firstBond || !bond.equals(bonds.get(i - 1))) {
        inner.add(new Bond(bond.first() - start, bond.second() - start));
      }
    }
    return new Molecule(name(chains), chains, inner);
  }

  private static String name(List<Chain> chains) {
    Chain chain = chains.get(0);
    Residue first = chain.residues().get(0);
    if (chains.size() == 1 && chain.residues().size() == 1) {
      return first.name();
    }
    String kind = ResidueKinds.isProtein(first.name(), first.atoms()) ? "Protein" : "Molecule";
    String label = chain.name().isEmpty() ? chain.segment() : chain.name();
    return label.isEmpty() ? kind : kind + "_" + label;
  }
}
