package org.tarn.data;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The molecule system: runs of like molecules, in the order of the atoms in a frame. A text that is
 * not known is empty.
 *
 * @param groups the runs of molecules
 */
public record Topology(List<Group> groups) {
  /**
   * Consecutive copies of one molecule. In copy {@code k}, counted from 0, a residue has the number
   * {@code residue.number() + firstResidue + k * residueStride}.
   *
   * @param molecule what each copy is
   * @param copies how many there are, at least 1
   * @param firstResidue what is added to the residue numbers of the first copy
   * @param residueStride how much the residue numbers grow from copy to copy
   */
  public record Group(Molecule molecule, int copies, long firstResidue, long residueStride) {
    /** Checks the number of copies. */
    public Group {
      if (copies < 1) {
        throw new IllegalArgumentException("a group cannot have " + copies + " molecules");
      }
    }
  }

  /**
   * A type of molecule.
   *
   * @param name its name, such as {@code SOL}
   * @param chains its chains, in atom order
   * @param bonds the bonds among its atoms
   */
  public record Molecule(String name, List<Chain> chains, List<Bond> bonds) {
    /** Checks that the bonds join atoms of this molecule. */
    public Molecule {
      chains = List.copyOf(chains);
      bonds = List.copyOf(bonds);
      int atoms = countAtoms(chains);
      for (Bond bond : bonds) {
        if (Math.min(bond.first(), bond.second()) < 0
            || Math.max(bond.first(), bond.second()) >= atoms) {
          throw new IllegalArgumentException(bond + " leaves a molecule of " + atoms + " atoms");
        }
      }
    }

    /** Returns the number of atoms in one copy. */
    public int atomCount() {
      return countAtoms(chains);
    }

    private static int countAtoms(List<Chain> chains) {
      return chains.stream()
          .flatMap(chain -> chain.residues().stream())
          .mapToInt(residue -> residue.atoms().size())
          .sum();
    }
  }

  /**
   * A chain of residues.
   *
   * @param name its identifier, such as {@code A}
   * @param segment its segment name
   * @param residues its residues, in atom order
   */
  public record Chain(String name, String segment, List<Residue> residues) {
    /** Copies the residues. */
    public Chain {
      residues = List.copyOf(residues);
    }
  }

  /**
   * A residue.
   *
   * @param name its name, such as {@code ALA}
   * @param number its number, to which its {@link Group} adds
   * @param insertion its insertion code
   * @param atoms its atoms, in order
   */
  public record Residue(String name, long number, String insertion, List<Atom> atoms) {
    /** Copies the atoms. */
    public Residue {
      atoms = List.copyOf(atoms);
    }
  }

  /**
   * An atom, or a virtual site.
   *
   * @param name its name, such as {@code CA}
   * @param element its chemical symbol
   * @param type its force-field type
   * @param mass its mass in daltons
   * @param charge its charge in elementary charges
   */
  public record Atom(
      String name, String element, String type, OptionalDouble mass, OptionalDouble charge) {
    /** Checks that mass and charge are finite. */
    public Atom {
      if (!Double.isFinite(mass.orElse(0)) || !Double.isFinite(charge.orElse(0))) {
        throw new IllegalArgumentException("atom " + name + " needs a finite mass and charge");
      }
    }
  }

  /**
   * A bond.
   *
   * @param first one atom, counted from 0 within the molecule
   * @param second the other atom
   */
  public record Bond(int first, int second) {}

  /** Copies the groups. */
  public Topology {
    groups = List.copyOf(groups);
  }

  /** Returns the number of atoms in the system. */
  public long atomCount() {
    // Counting walks a molecule, which many groups may share.
    IdentityHashMap<Molecule, Integer> sizes = new IdentityHashMap<>();
    long atoms = 0;
    for (Group group : groups) {
      long more =
          (long) group.copies() * sizes.computeIfAbsent(group.molecule(), Molecule::atomCount);
      atoms += Math.min(more, Long.MAX_VALUE - atoms);
    }
    return atoms;
  }
}
