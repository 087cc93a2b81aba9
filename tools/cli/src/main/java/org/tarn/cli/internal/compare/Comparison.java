package org.tarn.cli.internal.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tarn.cli.internal.compare.Timeline.Both;
import org.tarn.cli.internal.compare.Timeline.Point;
import org.tarn.data.AtomRanges;
import org.tarn.data.Channel;

/** Everything that is measured, in the units of the original, as it grows frame by frame. */
public final class Comparison {
  private static final int MAX_POINTS = 100_000;

  final Side original;
  final Side other;
  final String unit;
  final String timeUnit;
  final int atomCount;
  final Masses masses;
  final boolean periodic;
  final ChannelErrors positions;
  final ErrorTally errors;
  final ErrorTally nearestImageErrors = new ErrorTally();
  final Differences differences;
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
      Differences differences,
      AtomRanges atoms,
      Masses masses,
      CompareOptions options,
      Set<String> remarks) {
    this.original = original;
    this.other = other;
    this.differences = differences;
    this.atoms = atoms;
    this.masses = masses;
    this.remarks = remarks;
    Channel channel = original.positions().channel();
    positions = new ChannelErrors(channel);
    errors = positions.errors;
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

    double[] gaps = positions.add(before, after, other.positions().channel());
    ErrorTally frameErrors = new ErrorTally().add(gaps);
    lattice.shorten(gaps);
    nearestImageErrors.add(gaps);
    double offset = before.length == 0 ? 0 : masses.lengthOfMean(gaps);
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

  private double[] positions(Side side) {
    return side.numbers(side.positions(), atoms, unit);
  }

  /** A file that has no cell, as XYZ often has not, borrows that of the other. */
  private Lattice lattice(Side own, Side lender) {
    return own.lattice(unit).or(() -> lender.lattice(unit)).orElse(Lattice.OPEN);
  }

  /** Returns the other file's g(r) less the original's. */
  double[] rdfDifferences() {
    return ErrorTally.differences(originalRdf.values(), otherRdf.values());
  }

  /** Returns the bin, from some bin on, in which the two g(r) differ most. */
  int worstRdfBin(int from) {
    double[] gaps = rdfDifferences();
    return IntStream.range(from, gaps.length)
        .reduce(from, (a, b) -> Math.abs(gaps[b]) > Math.abs(gaps[a]) ? b : a);
  }

  /** Returns the first bin past the sharp peaks of bonds, or 0 if g(r) has no such peaks. */
  int firstBinPastBonds() {
    double[] rdf = originalRdf.values();
    double highest = Arrays.stream(rdf).max().orElse(0);
    int last =
        IntStream.range(0, rdf.length).filter(i -> rdf[i] >= highest / 8).max().orElse(rdf.length);
    int past = last + last / 8 + 1;
    return past < RadialDistribution.BINS / 3 ? past : 0;
  }

  /** Returns the channels beside the positions that are vectors or have errors. */
  List<ChannelErrors> notableChannels() {
    return differences.channels().stream()
        .filter(errors -> Side.isVector(errors.channel) || errors.exceeds(0))
        .toList();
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
