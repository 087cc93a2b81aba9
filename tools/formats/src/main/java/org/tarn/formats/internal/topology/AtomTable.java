package org.tarn.formats.internal.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.tarn.data.Topology;
import org.tarn.data.Topology.Atom;
import org.tarn.data.Topology.Bond;
import org.tarn.data.Topology.Chain;
import org.tarn.data.Topology.Group;
import org.tarn.data.Topology.Residue;

/** A molecule system as files list it: atom by atom. */
public final class AtomTable {
  /** The residue that an atom belongs to. */
  public record Place(String chain, String segment, String name, long number, String insertion) {}

  private final List<Atom> atoms = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private final List<Bond> bonds = new ArrayList<>();
  private final BitSet moleculeStarts = new BitSet();
  private final Map<Atom, Atom> kinds = new HashMap<>();
  private final Map<String, Atom> lastByName = new HashMap<>();

  /** Creates an empty table. */
  public AtomTable() {}

  /** Lists the atoms and bonds of a topology, and marks where molecules of several residues end. */
  public static AtomTable of(Topology topology) {
    AtomTable table = new AtomTable();
    for (Group group : topology.groups()) {
      int copies = group.molecule().atomCount() == 0 ? 0 : group.copies();
      for (int copy = 0; copy < copies; copy++) {
        int first = table.size();
        for (Chain chain : group.molecule().chains()) {
          table.addChain(chain, group.firstResidue() + copy * group.residueStride());
        }
        for (Bond bond : group.molecule().bonds()) {
          table.bond(first + bond.first(), first + bond.second());
        }
        if (!table.place(first).equals(table.place(table.size() - 1))) {
          table.endMolecule();
        }
      }
    }
    return table;
  }

  private void addChain(Chain chain, long offset) {
    for (Residue residue : chain.residues()) {
      long number = residue.number() + offset;
      Place place =
          new Place(chain.name(), chain.segment(), residue.name(), number, residue.insertion());
      for (Atom atom : residue.atoms()) {
        atoms.add(atom);
        places.add(place);
      }
    }
  }

  /** Adds an atom. Equal atoms, and equal places that follow each other, share one object. */
  public void add(Place place, Atom atom) {
    share(place);
    atoms.add(kinds.computeIfAbsent(atom, same -> same));
  }

  /** Adds an atom of which only name and element are known. */
  public void add(Place place, String name, String element) {
    Atom atom = lastByName.get(name);
    if (atom == null || !atom.element().equals(element)) {
      atom = new Atom(name, element, "", OptionalDouble.empty(), OptionalDouble.empty());
      lastByName.put(name, atom);
    }
    share(place);
    atoms.add(atom);
  }

  private void share(Place place) {
    int last = places.size() - 1;
    places.add(last >= 0 && places.get(last).equals(place) ? places.get(last) : place);
  }

  /** Adds a bond between two atoms of the table. It may repeat an earlier one. */
  public void bond(int first, int second) {
    if (first != second) {
      bonds.add(new Bond(Math.min(first, second), Math.max(first, second)));
    }
  }

  /** Notes that the next atom starts a molecule, unless a bond says otherwise. */
  public void endMolecule() {
    moleculeStarts.set(size());
  }

  /** Returns the number of atoms. */
  public int size() {
    return atoms.size();
  }

  /** Returns an atom. */
  public Atom atom(int index) {
    return atoms.get(index);
  }

  /** Returns an atom's residue. */
  public Place place(int index) {
    return places.get(index);
  }

  /** Returns the bonds, each with its lower atom first. */
  public List<Bond> bonds() {
    return bonds;
  }

  /** Returns whether another table has the same atoms in the same residues. */
  public boolean hasAtomsOf(AtomTable other) {
    return atoms.equals(other.atoms) && places.equals(other.places);
  }

  /** Finds the molecules, and the runs of like ones. */
  public Topology toTopology() {
    return new MoleculeFinder(this).find();
  }

  /** Returns whether {@link #endMolecule} was called before an atom. */
  public boolean startsMolecule(int index) {
    return moleculeStarts.get(index);
  }

  List<Atom> atoms(int from, int to) {
    return atoms.subList(from, to);
  }
}
