package org.tarn.cli.internal.compare;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tarn.cli.internal.compare.Timeline.Both;
import org.tarn.cli.internal.compare.Timeline.Point;
import org.tarn.data.AtomRanges;
import org.tarn.data.Channel;
import org.tarn.data.Values;

/** Everything that is measured, in the units of the original, as it grows frame by frame. */
public final class Comparison {
  private static final int MAX_POINTS = 100_000;

  /** The errors of a channel other than the positions. */
  record ChannelErrors(Channel channel, ErrorTally errors) {}

  final Side original;
  final Side other;
  final String unit;
  final String timeUnit;
  final int atomCount;
  final Masses masses;
  final boolean periodic;
  final ErrorTally errors = new ErrorTally();
  final ErrorTally nearestImageErrors = new ErrorTally();
  final Map<String, ChannelErrors> channels = new LinkedHashMap<>();
  final Timeline timeline = new Timeline(MAX_POINTS);
  final RadialDistribution originalRdf;
  final RadialDistribution otherRdf;
  double maxOffset;
  Both drift = Both.UNDEFINED;
  Both msd = Both.UNDEFINED;

  private final AtomRanges atoms;
  private final Set<String> remarks;
  private final long[] firstIds;
  private final Motion originalMotion;
  private final Motion otherMotion;
  private boolean sameAtoms = true;

  /** Prepares from the first frames, which must then be added like the others. */
  Comparison(
      Side original,
      Side other,
      AtomRanges atoms,
      Masses masses,
      CompareOptions options,
      Set<String> remarks) {
    this.original = original;
    this.other = other;
    this.atoms = atoms;
    this.masses = masses;
    this.remarks = remarks;
    Channel channel = original.positions().channel();
    unit = channel.unit();
    timeUnit = original.frame.timeUnit();
    double[] first = positions(original);
    atomCount = first.length / 3;
    firstIds = original.ids();
    originalMotion = new Motion(first);
    otherMotion = new Motion(positions(other));
    Lattice lattice = lattice(original, other);
    periodic = lattice.isPeriodic();
    double range =
        options
            .rdfRange()
            .map(r -> r.in(channel))
            .orElseGet(() -> RadialDistribution.defaultRange(first, lattice));
    originalRdf = new RadialDistribution(range, options.rdfCentres());
    otherRdf = new RadialDistribution(range, options.rdfCentres());
  }

  /** Measures the current frames. */
  void add() {
    double[] before = positions(original);
    double[] after = positions(other);
    Lattice lattice = lattice(original, other);
    Lattice otherLattice = lattice(other, original);

    double[] differences = ErrorTally.differences(before, after);
    ErrorTally frameErrors = errors.add(differences);
    lattice.shorten(differences);
    nearestImageErrors.add(differences);
    double offset = before.length == 0 ? 0 : masses.lengthOfMean(differences);
    maxOffset = Math.max(maxOffset, offset);

    if (stillHasTheSameAtoms(before)) {
      originalMotion.advance(before, lattice);
      otherMotion.advance(after, otherLattice);
      drift = new Both(originalMotion.drift(masses), otherMotion.drift(masses));
      msd = new Both(originalMotion.meanSquareDisplacement(), otherMotion.meanSquareDisplacement());
    }
    timeline.add(
        new Point(
            timeline.frames(),
            original.frame.time().orElse(Double.NaN),
            frameErrors.max(),
            frameErrors.rmsd(),
            offset,
            drift,
            msd));

    // Without a cell both get one density, or the errors of six atoms would scale a whole curve.
    double volume = RadialDistribution.volume(before, lattice);
    if (volume > 0 && originalRdf.suits(before, lattice) && otherRdf.suits(after, otherLattice)) {
      originalRdf.add(before, lattice, volume);
      otherRdf.add(after, otherLattice, otherLattice.isPeriodic() ? otherLattice.volume() : volume);
    } else {
      remarks.add(
          "the RDF leaves out frames that have no pairs, no volume, a cell thinner than its range, or values that are not finite");
    }
    original.frame.values().forEach(this::addChannel);
  }

  private boolean stillHasTheSameAtoms(double[] positions) {
    if (sameAtoms
        && (positions.length != 3 * atomCount || !Arrays.equals(firstIds, original.ids()))) {
      sameAtoms = false;
      drift = Both.UNDEFINED;
      msd = Both.UNDEFINED;
      remarks.add(
          "the atoms change in number or order at frame "
              + timeline.frames()
              + ", so MSD and drift end there");
    }
    return sameAtoms;
  }

  private void addChannel(Values values) {
    Channel channel = values.channel();
    Optional<Values> theirs = other.frame.get(channel.name()).filter(Side::isVector);
    if (Side.isVector(values) && theirs.isPresent() && !channel.name().equals(Channel.POSITIONS)) {
      channels
          .computeIfAbsent(channel.name(), name -> new ChannelErrors(channel, new ErrorTally()))
          .errors()
          .add(
              ErrorTally.differences(
                  original.vectors(values, atoms, channel.unit()),
                  other.vectors(theirs.get(), atoms, channel.unit())));
    }
  }

  private double[] positions(Side side) {
    return side.vectors(side.positions(), atoms, unit);
  }

  /** A file that has no cell, as XYZ often has not, borrows that of the other. */
  private Lattice lattice(Side own, Side lender) {
    return own.lattice(unit).or(() -> lender.lattice(unit)).orElse(Lattice.OPEN);
  }

  /** Returns the other file's g(r) less the original's. */
  double[] rdfDifferences() {
    return ErrorTally.differences(originalRdf.values(), otherRdf.values());
  }

  /** Returns the bin in which the two g(r) differ most. */
  int worstRdfBin() {
    double[] differences = rdfDifferences();
    return IntStream.range(0, differences.length)
        .reduce(0, (a, b) -> Math.abs(differences[b]) > Math.abs(differences[a]) ? b : a);
  }

  /** Returns what limits the comparison, as sentences. */
  public List<String> remarks() {
    return List.copyOf(remarks);
  }

  /** Returns whether one file has frames that the other lacks. */
  public boolean missesFrames() {
    return original.frames() != other.frames();
  }
}
