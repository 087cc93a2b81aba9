package org.tarn.cli.internal.compare;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.tarn.cli.internal.compare.Differences.Weight;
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
  private final Differences differences;
  private boolean originalGoesOn;
  private boolean otherGoesOn;

  /** Takes two open trajectories and what messages call them. */
  public Comparer(String originalName, Trajectory original, String otherName, Trajectory other) {
    this.original = new Side(originalName, original, remarks::add);
    this.other = new Side(otherName, other, remarks::add);
    differences = new Differences(this.original, this.other);
  }

  /** Compares the frames that both have, and tells how many are done as it goes. */
  public Comparison run(CompareOptions options, LongConsumer progress) throws IOException {
    if (!nextWithPositions()) {
      throw new IOException((originalGoesOn ? other : original).name + ": no frame has positions");
    }
    Comparison comparison = start(options);
    do {
      differences.add();
      comparison.add();
      progress.accept(original.frames());
    } while (nextWithPositions());
    countTheRest(originalGoesOn ? original : other, originalGoesOn || otherGoesOn);
    differences.list().stream()
        .filter(
            difference -> difference.subject.equals("steps") && difference.weight == Weight.FULL)
        .forEach(steps -> remarks.add("frames are paired in order, but " + steps.example));
    return comparison;
  }

  /** Moves to the next pair with positions. Frames without them are paired where both have one. */
  private boolean nextWithPositions() throws IOException {
    originalGoesOn = original.next();
    otherGoesOn = other.next();
    while (true) {
      boolean originalLacks = originalGoesOn && !original.hasPositions();
      boolean otherLacks = otherGoesOn && !other.hasPositions();
      if (originalGoesOn && otherGoesOn && originalLacks == otherLacks) {
        requireSameAtoms();
      }
      if (originalLacks && otherLacks) {
        differences.add();
      } else if (originalLacks || otherLacks) {
        differences.addUnpaired(originalLacks ? original : other);
      } else {
        return originalGoesOn && otherGoesOn;
      }
      originalGoesOn = originalLacks ? original.next() : originalGoesOn;
      otherGoesOn = otherLacks ? other.next() : otherGoesOn;
    }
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
    differences.select(atoms);
    return new Comparison(original, other, differences, atoms, masses, options, remarks);
  }

  private void requireSameAtoms() throws IOException {
    if (original.frame.atomCount() != other.frame.atomCount()) {
      throw new IOException(
          "frame "
              + original.frame.ordinal()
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

  private void countTheRest(Side unfinished, boolean goesOn) throws IOException {
    while (goesOn && unfinished.next()) {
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
