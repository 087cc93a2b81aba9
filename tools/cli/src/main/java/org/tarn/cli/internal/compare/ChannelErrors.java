package org.tarn.cli.internal.compare;

import java.util.Arrays;
import org.tarn.data.AtomRanges;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Units;
import org.tarn.data.Values;

/** The errors of one channel, in the original's unit. A text that differs is an infinite error. */
final class ChannelErrors {
  /** What a change of unit or of width may do to a float, relative to its size. */
  static final double ROUNDING = 0x1p-21;

  final Channel channel;
  final ErrorTally errors = new ErrorTally();
  private double rounding;
  private double otherUnitSize = 1;

  ChannelErrors(Channel channel) {
    this.channel = channel;
  }

  /** Returns whether the values of two channels can be paired. */
  static boolean areAlike(Channel one, Channel other) {
    return one.components() == other.components()
        && one.variesByAtom() == other.variesByAtom()
        && (one.type() == ElementType.TEXT) == (other.type() == ElementType.TEXT);
  }

  /** Counts the errors of the current frames. */
  void add(Side original, Side other, AtomRanges atoms) {
    Values ours = original.frame.get(channel.name()).orElseThrow();
    Values theirs = other.frame.get(channel.name()).orElseThrow();
    if (channel.type() == ElementType.TEXT) {
      double[] unequal = new double[ours.length()];
      Arrays.setAll(
          unequal,
          i -> ours.strings()[i].equals(theirs.strings()[i]) ? 0 : Double.POSITIVE_INFINITY);
      errors.add(original.select(unequal, channel, atoms, 1));
    } else if (ours.array() instanceof long[] a && theirs.array() instanceof long[] b) {
      // Doubles do not tell all longs apart.
      double[] gaps = new double[a.length];
      Arrays.setAll(gaps, i -> (double) (b[i] - a[i]));
      errors.add(original.select(gaps, channel, atoms, 1));
    } else {
      double[] before = original.numbers(ours, atoms, channel.unit());
      add(before, other.numbers(theirs, atoms, channel.unit()), theirs.channel());
    }
  }

  /** Counts the errors of numbers in the original's unit, and returns them. */
  double[] add(double[] before, double[] after, Channel theirs) {
    if (!theirs.unit().equals(channel.unit()) || theirs.type() != channel.type()) {
      double largest =
          Arrays.stream(before).filter(Double::isFinite).map(Math::abs).max().orElse(0);
      otherUnitSize = Units.factor(theirs.unit(), channel.unit()).orElse(1);
      rounding = channel.type().isFloat() ? Math.max(rounding, ROUNDING * largest) : 0;
    }
    double[] differences = ErrorTally.differences(before, after);
    errors.add(differences);
    return differences;
  }

  /** Converts an amount from the other file's unit. */
  double inOwnUnit(double amount) {
    return amount * otherUnitSize;
  }

  /** Returns whether an error is larger than this, and than a change of unit explains. */
  boolean exceeds(double error, double allowed) {
    return error > allowed + rounding;
  }

  boolean exceeds(double allowed) {
    return exceeds(errors.max(), allowed);
  }
}
