package org.tarn.cli.internal.compare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tarn.cli.internal.io.Figures;
import org.tarn.data.AtomRanges;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;

/** How paired frames differ apart from their positions: in steps, times, cells and channels. */
final class Differences {
  /** How much a difference weighs against a tolerance. */
  enum Weight {
    /** The other file has more, or its format has no clock. */
    NONE,
    /** It counts if the cells differ by more than the tolerance. */
    CELL,
    /** It always counts. */
    FULL
  }

  /** One kind of difference, with its first instance. */
  static final class Difference {
    final String subject;
    final String kind;
    final String example;
    final Weight weight;
    long frames;

    Difference(String subject, String kind, String example, Weight weight) {
      this.subject = subject;
      this.kind = kind;
      this.example = example;
      this.weight = weight;
    }

    String detail() {
      return "in " + Figures.count(frames, "frame") + "; " + example;
    }
  }

  private final Side original;
  private final Side other;
  private final Map<String, Difference> found = new LinkedHashMap<>();
  private final Map<String, ChannelErrors> channels = new LinkedHashMap<>();
  private AtomRanges atoms = AtomRanges.ALL;
  private double cellError;
  private String cellUnit = "";

  Differences(Side original, Side other) {
    this.original = original;
    this.other = other;
  }

  void select(AtomRanges chosen) {
    atoms = chosen;
  }

  /** Compares the current frames, which have equally many atoms. */
  void add() {
    Frame ours = original.frame;
    Frame theirs = other.frame;
    if (bothHave("steps", ours.step().isPresent(), theirs.step().isPresent(), Weight.NONE)
        && !ours.step().equals(theirs.step())) {
      note("steps", "differ", Weight.FULL, () -> contrast(step(ours), step(theirs)));
    }
    if (bothHave("times", ours.time().isPresent(), theirs.time().isPresent(), Weight.NONE)) {
      double time = ours.time().getAsDouble();
      double factor = other.factor("times", theirs.timeUnit(), ours.timeUnit());
      if (gap(new double[] {time}, new double[] {theirs.time().getAsDouble() * factor}) > 0) {
        note("times", "differ", Weight.FULL, () -> contrast(time(ours), time(theirs)));
      }
    }
    if (bothHave("cells", ours.cell().isPresent(), theirs.cell().isPresent(), Weight.FULL)) {
      addCells(ours.cell().get(), theirs.cell().get());
    }
    ours.values().forEach(this::addChannel);
    for (Values values : theirs.values()) {
      String name = values.channel().name();
      bothHave(name, ours.get(name).isPresent(), true, Weight.NONE);
    }
  }

  /** Counts a frame without positions that the other side has no partner for. */
  void addUnpaired(Side side) {
    for (Values values : side.frame.values()) {
      bothHave(values.channel().name(), side.equals(original), side.equals(other), Weight.FULL);
    }
  }

  private void addCells(UnitCell ours, UnitCell theirs) {
    double error =
        gap(numbers(ours, 1), numbers(theirs, other.factor("cell", theirs.unit(), ours.unit())));
    if (error > 0) {
      cellError = Math.max(cellError, error);
      cellUnit = ours.unit();
      String size = Findings.figure(error) + Findings.suffix(ours.unit());
      note("cells", "differ", Weight.CELL, () -> "by " + size + " in " + place());
    }
    if (IntStream.range(0, 3).anyMatch(edge -> ours.isPeriodic(edge) != theirs.isPeriodic(edge))) {
      note("periodic edges", "differ", Weight.FULL, () -> "first in " + place());
    }
  }

  private static double[] numbers(UnitCell cell, double factor) {
    return DoubleStream.concat(DoubleStream.of(cell.vectors()), DoubleStream.of(cell.origin()))
        .map(number -> number * factor)
        .toArray();
  }

  /** Returns the largest difference, or 0 if storing the numbers as floats explains it. */
  private static double gap(double[] ours, double[] theirs) {
    double largest = DoubleStream.of(ours).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    double error = new ErrorTally().add(ErrorTally.differences(ours, theirs)).max();
    return error > ChannelErrors.ROUNDING * largest ? error : 0;
  }

  private void addChannel(Values values) {
    Channel channel = values.channel();
    Channel theirs = other.frame.get(channel.name()).map(Values::channel).orElse(null);
    if (theirs == null) {
      bothHave(channel.name(), true, false, Weight.FULL);
    } else if (!ChannelErrors.areAlike(channel, theirs)) {
      note(channel.name(), "of another shape", Weight.FULL, () -> "first in " + place());
    } else if (!channel.name().equals(Channel.POSITIONS)) {
      channels
          .computeIfAbsent(channel.name(), name -> new ChannelErrors(channel))
          .add(original, other, atoms);
    }
  }

  private boolean bothHave(String subject, boolean ours, boolean theirs, Weight ifMissing) {
    if (ours && !theirs) {
      note(subject, "missing", ifMissing, () -> "only " + original.name + " has them");
    } else if (theirs && !ours) {
      note(subject, "added", Weight.NONE, () -> "only " + other.name + " has them");
    }
    return ours && theirs;
  }

  private void note(String subject, String kind, Weight weight, Supplier<String> example) {
    found.computeIfAbsent(
            subject + " " + kind, key -> new Difference(subject, kind, example.get(), weight))
        .frames++;
  }

  private String place() {
    return "frame " + original.frame.ordinal();
  }

  private String contrast(String ours, String theirs) {
    return place()
        + " is "
        + ours
        + " in "
        + original.name
        + " and "
        + theirs
        + " in "
        + other.name;
  }

  private static String step(Frame frame) {
    return "step " + frame.step().orElseThrow();
  }

  private static String time(Frame frame) {
    return "at " + Figures.brief(frame.time().orElseThrow()) + Findings.suffix(frame.timeUnit());
  }

  List<Difference> list() {
    return new ArrayList<>(found.values());
  }

  /** Returns the errors of the channels that both have, but for the positions. */
  Collection<ChannelErrors> channels() {
    return channels.values();
  }

  /** Returns the largest difference in a number of a cell, in a unit. */
  double cellError(String unit) {
    return cellError == 0 ? 0 : cellError * original.factor("cell", cellUnit, unit);
  }
}
