package org.tarn.cli.internal.compare;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.data.AtomRanges;
import org.tarn.data.Topology;
import org.tarn.formats.Topologies;

/** Reads two trajectories side by side, once, and pairs their frames in order. */
public final class Comparer {
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Side original;
  private final Side other;

  /** Takes two open trajectories and what messages call them. */
  public Comparer(String originalName, Trajectory original, String otherName, Trajectory other) {
    this.original = new Side(originalName, original, remarks::add);
    this.other = new Side(otherName, other, remarks::add);
  }

  /** Compares the frames that both have, and tells how many are done as it goes. */
  public Comparison run(CompareOptions options, LongConsumer progress) throws IOException {
    for (Side side : new Side[] {original, other}) {
      if (!side.next()) {
        throw new IOException(side.name + ": no frame has positions");
      }
    }
    requireSameAtoms();
    Comparison comparison = start(options);
    boolean stepsAgree = true;
    do {
      requireSameAtoms();
      stepsAgree = stepsAgree && checkSteps();
      comparison.add();
      progress.accept(original.frames());
    } while (original.next() && other.next());
    countTheRest(original.frames() > other.frames() ? original : other);
    return comparison;
  }

  private Comparison start(CompareOptions options) throws IOException {
    int atomCount = original.frame.atomCount();
    Optional<Topology> topology = options.topology();
    if (topology.isPresent() && topology.get().atomCount() != atomCount) {
      throw new IOException(
          original.name
              + " has "
              + atomCount
              + " atoms, but the topology has "
              + topology.get().atomCount());
    }
    for (Side side : new Side[] {original, other}) {
      if (topology.isEmpty()) {
        topology = side.trajectory.topology().filter(own -> own.atomCount() == atomCount);
      }
    }
    Topology names = topology.orElse(null);
    AtomRanges atoms =
        options
            .atoms()
            .map(text -> UsageException.check("--atoms", () -> Topologies.select(text, names)))
            .orElse(AtomRanges.ALL);
    if (atoms.countBelow(atomCount) == 0) {
      throw new UsageException("--atoms selects none of the " + atomCount + " atoms");
    }
    Masses masses = topology.map(all -> Masses.of(Topologies.cut(all, atoms))).orElse(Masses.EQUAL);
    return new Comparison(original, other, atoms, masses, options, remarks);
  }

  private void requireSameAtoms() throws IOException {
    if (original.frame.atomCount() != other.frame.atomCount()) {
      throw new IOException(
          "frame "
              + (original.frames() - 1)
              + " has "
              + Figures.count(original.frame.atomCount(), "atom")
              + " in "
              + original.name
              + " and "
              + other.frame.atomCount()
              + " in "
              + other.name);
    }
  }

  private boolean checkSteps() {
    long step = original.frame.step().orElse(0);
    long otherStep = other.frame.step().orElse(step);
    if (original.frame.step().isEmpty() || step == otherStep) {
      return true;
    }
    remarks.add(
        "frames are paired in order, but frame "
            + (original.frames() - 1)
            + " is step "
            + step
            + " in "
            + original.name
            + " and step "
            + otherStep
            + " in "
            + other.name);
    return false;
  }

  private void countTheRest(Side unfinished) throws IOException {
    while (unfinished.next()) {
      // Only the count is wanted.
    }
    if (original.frames() != other.frames()) {
      remarks.add(
          original.name
              + " has "
              + Figures.count(original.frames(), "frame")
              + " and "
              + other.name
              + " has "
              + other.frames()
              + "; only those that both have are compared");
    }
  }
}
