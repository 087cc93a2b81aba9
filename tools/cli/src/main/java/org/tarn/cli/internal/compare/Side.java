package org.tarn.cli.internal.compare;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.data.AtomRanges;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.data.Values;

/** One of the two files, at its current frame. */
final class Side {
  final String name;
  final Trajectory trajectory;
  final Frame frame = new Frame();
  private final Consumer<String> remarks;
  private long frames;

  Side(String name, Trajectory trajectory, Consumer<String> remarks) {
    this.name = name;
    this.trajectory = trajectory;
    this.remarks = remarks;
  }

  boolean next() throws IOException {
    boolean found = trajectory.next(frame);
    frames += found && hasPositions() ? 1 : 0;
    return found;
  }

  boolean hasPositions() {
    return frame.atomCount() > 0
        && frame.get(Channel.POSITIONS).filter(values -> isVector(values.channel())).isPresent();
  }

  /** Returns whether a channel has three numbers for each atom. */
  static boolean isVector(Channel channel) {
    return channel.type().isFloat() && channel.components() == 3 && channel.variesByAtom();
  }

  /** Returns how many frames with positions were read. */
  long frames() {
    return frames;
  }

  Values positions() {
    return frame.get(Channel.POSITIONS).orElseThrow();
  }

  /** Returns a copy of some atoms' numbers, in a unit. */
  double[] numbers(Values values, AtomRanges atoms, String unit) {
    Channel channel = values.channel();
    return select(values.doubles(), channel, atoms, factor(channel.name(), channel.unit(), unit));
  }

  /** Returns the multiples of some atoms' numbers, or of all if they do not belong to atoms. */
  double[] select(double[] all, Channel channel, AtomRanges atoms, double factor) {
    AtomRanges rows = channel.variesByAtom() ? atoms : AtomRanges.ALL;
    long width = channel.components();
    double[] chosen = new double[(int) width * rows.countBelow((int) (all.length / width))];
    int at = 0;
    for (AtomRanges.Range range : rows.ranges()) {
      for (long i = width * range.start(); i < Math.min(all.length, width * range.end()); i++) {
        chosen[at++] = all[(int) i] * factor;
      }
    }
    return chosen;
  }

  Optional<Lattice> lattice(String unit) {
    return frame.cell().flatMap(cell -> Lattice.of(cell, factor("cell", cell.unit(), unit)));
  }

  /** Returns the atoms' ids, for a file whose atoms may change places; else nothing. */
  long[] ids() {
    Object ids = frame.get("id").map(Values::array).orElse(new long[0]);
    if (ids instanceof int[] narrow) {
      return Arrays.stream(narrow).asLongStream().toArray();
    }
    return ids instanceof long[] wide ? wide.clone() : new long[0];
  }

  double factor(String what, String from, String to) {
    OptionalDouble factor = from.equals(to) ? OptionalDouble.of(1) : Units.factor(from, to);
    if (factor.isEmpty()) {
      remarks.accept(
          name
              + ": the unit of its "
              + what
              + ", "
              + from
              + ", does not convert to "
              + to
              + "; the numbers are compared as they are");
    }
    return factor.orElse(1);
  }
}
