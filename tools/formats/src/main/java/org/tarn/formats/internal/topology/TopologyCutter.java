package org.tarn.formats.internal.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.tarn.data.AtomRanges;
import org.tarn.data.AtomRanges.Range;
import org.tarn.data.Topology;
import org.tarn.data.Topology.Atom;
import org.tarn.data.Topology.Bond;
import org.tarn.data.Topology.Chain;
import org.tarn.data.Topology.Group;
import org.tarn.data.Topology.Molecule;
import org.tarn.data.Topology.Residue;

/** Keeps some of a topology's atoms. Runs of whole molecules are taken over in one step. */
public final class TopologyCutter {
  private final List<Range> ranges;
  private final GroupList result = new GroupList();
  private int current;

  private TopologyCutter(AtomRanges atoms) {
    ranges = atoms.ranges();
  }

  /** Returns the topology of these atoms, with the bonds among them. */
  public static Topology cut(Topology topology, AtomRanges atoms) {
    TopologyCutter cutter = new TopologyCutter(atoms);
    long start = 0;
    for (Group group : topology.groups()) {
      int size = group.molecule().atomCount();
      cutter.cutGroup(group, start, size);
      start += (long) group.copies() * size;
    }
    return cutter.result.toTopology();
  }

  private void cutGroup(Group group, long start, int size) {
    long end = start + (long) group.copies() * size;
    for (long at = start; at < end; ) {
      while (current < ranges.size() && ranges.get(current).end() <= at) {
        current++;
      }
      if (current == ranges.size() || ranges.get(current).start() >= end) {
        return;
      }
      Range range = ranges.get(current);
      long copy = (Math.max(at, range.start()) - start) / size;
      at = start + copy * size;
      long firstResidue = group.firstResidue() + copy * group.residueStride();
      int whole = range.start() <= at ? (int) ((Math.min(end, range.end()) - at) / size) : 0;
      if (whole > 0) {
        result.add(group.molecule(), whole, firstResidue, group.residueStride());
      } else {
        result.add(part(group.molecule(), selected(at, size), size), 1, firstResidue, 0);
      }
      at += (long) Math.max(1, whole) * size;
    }
  }

  private BitSet selected(long first, int size) {
    BitSet atoms = new BitSet();
    for (int i = current; i < ranges.size() && ranges.get(i).start() < first + size; i++) {
      Range range = ranges.get(i);
      atoms.set(
          (int) Math.max(0, range.start() - first), (int) Math.min(size, range.end() - first));
    }
    return atoms;
  }

  private static Molecule part(Molecule molecule, BitSet selected, int size) {
    int[] newIndex = new int[size];
    int index = 0;
    int kept = 0;
    List<Chain> chains = new ArrayList<>();
    for (Chain chain : molecule.chains()) {
      List<Residue> residues = new ArrayList<>();
      for (Residue residue : chain.residues()) {
        List<Atom> atoms = new ArrayList<>();
        for (Atom atom : residue.atoms()) {
          if (selected.get(index)) {
            atoms.add(atom);
            newIndex[index] = kept++;
          }
          index++;
        }
        if (!atoms.isEmpty()) {
          residues.add(new Residue(residue.name(), residue.number(), residue.insertion(), atoms));
        }
      }
      if (!residues.isEmpty()) {
        chains.add(new Chain(chain.name(), chain.segment(), residues));
      }
    }
    List<Bond> bonds =
        molecule.bonds().stream()
            .filter(bond -> selected.get(bond.first()) && selected.get(bond.second()))
            .map(bond -> new Bond(newIndex[bond.first()], newIndex[bond.second()]))
            .toList();
    return new Molecule(molecule.name(), chains, bonds);
  }
}
