package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.data.Topology;
import org.tarn.formats.FormatException;

/**
 * The topology that an archive gets, and where it is from.
 *
 * @param isGiven whether the user named it, so that those of the inputs do not count
 */
record MoleculeSystem(Optional<Topology> topology, String origin, boolean isGiven) {
  /** Takes the topology of the option, or else the archive's, or else the first input's. */
  static MoleculeSystem choose(Optional<Location> given, Optional<Topology> stored, Part first)
      throws IOException {
    if (given.isPresent()) {
      return new MoleculeSystem(Optional.of(read(given.get())), given.get().name(), true);
    }
    if (stored.isPresent()) {
      return new MoleculeSystem(stored, "the archive", false);
    }
    Trajectory trajectory = first.trajectory();
    Optional<Topology> own = trajectory.topology();
    // The bonds of a PDB file follow its last model, and an archive needs them first.
    if (own.isPresent() && first.location().isSeekable() && trajectory.format().equals("pdb")) {
      try {
        own = Optional.of(read(first.location()));
      } catch (FormatException damaged) {
        // Reading the frames meets the same damage, and says what can be kept.
      }
    }
    return new MoleculeSystem(own, first.name(), false);
  }

  private static Topology read(Location file) throws IOException {
    return file.topology().topology();
  }

  /** Refuses an input that the topology does not describe. */
  void check(Part part) throws IOException {
    if (topology.isEmpty() || !part.hasFrames()) {
      return;
    }
    long atoms = topology.get().atomCount();
    if (part.frame().atomCount() != atoms) {
      throw new IOException(
          part.name()
              + " has "
              + part.frame().atomCount()
              + " atoms, but the topology of "
              + origin
              + " has "
              + atoms);
    }
    Optional<Topology> own = part.trajectory().topology();
    if (isGiven || own.isEmpty() || own.equals(topology)) {
      return;
    }
    Iterator<String> theirs = atomNames(own.get()).iterator();
    Iterator<String> ours = atomNames(topology.get()).iterator();
    for (long atom = 0; theirs.hasNext() && ours.hasNext(); atom++) {
      String their = theirs.next();
      String our = ours.next();
      if (!their.equals(our)) {
        throw new IOException(
            part.name()
                + " is of another system: atom "
                + atom
                + " is named "
                + their
                + ", but in "
                + origin
                + " it is named "
                + our);
      }
    }
  }

  /** Says, after an input's last frame, what its topology had that is not stored. */
  void reportUnstored(Part part, Terminal terminal) throws IOException {
    Optional<Topology> own = part.trajectory().topology();
    if (!isGiven
        && own.isPresent()
        && topology.map(t -> !hasBonds(t) && hasBonds(own.get())).orElse(true)) {
      terminal.warn(
          part.name()
              + (topology.isEmpty() ? ": its topology is" : ": its bonds are")
              + " not stored; give the file with --topology");
    }
  }

  private static boolean hasBonds(Topology topology) {
    return topology.groups().stream().anyMatch(group -> !group.molecule().bonds().isEmpty());
  }

  private static Stream<String> atomNames(Topology topology) {
    return topology.groups().stream()
        .flatMap(group -> IntStream.range(0, group.copies()).mapToObj(copy -> group.molecule()))
        .flatMap(molecule -> molecule.chains().stream())
        .flatMap(chain -> chain.residues().stream())
        .flatMap(residue -> residue.atoms().stream())
        .map(Topology.Atom::name);
  }
}
