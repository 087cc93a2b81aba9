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

/** One of the two files, at its current frame. Frames without positions are passed over. */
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
    while (trajectory.next(frame)) {
      if (frame.atomCount() > 0
          && frame.get(Channel.POSITIONS).filter(Side::isVector).isPresent()) {
        frames++;
        return true;
      }
    }
    return false;
  }

  /** Returns whether a channel has three numbers for each atom. */
  static boolean isVector(Values values) {
    Channel channel = values.channel();
    return channel.type().isFloat() && channel.components() == 3 && channel.variesByAtom();
  }

  /** Returns how many frames with positions were read. */
  long frames() {
    return frames;
  }

  Values positions() {
    return frame.get(Channel.POSITIONS).orElseThrow();
  }

  /** Returns a copy of some atoms' vectors, in a unit. */
  double[] vectors(Values values, AtomRanges atoms, String unit) {
    double[] all = values.doubles();
    double factor = factor(values.channel().name(), values.channel().unit(), unit);
    double[] chosen = new double[3 * atoms.countBelow(frame.atomCount())];
    int at = 0;
    for (AtomRanges.Range range : atoms.ranges()) {
      for (long i = 3L * range.start(); i < Math.min(all.length, 3L * range.end()); i++) {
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

  private double factor(String what, String from, String to) {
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
