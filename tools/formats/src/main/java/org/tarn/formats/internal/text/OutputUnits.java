package org.tarn.formats.internal.text;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.WriteContext;

/** The unit system of a file whose format has no fixed one, chosen to suit its first frame. */
public final class OutputUnits {
  private final WriteContext context;
  private final @Nullable UnitSystem system;

  /** Takes the first system that needs no conversion, else metal; none for unknown units. */
  public OutputUnits(WriteContext context, Frame frame, List<UnitSystem> choices) {
    this.context = context;
    String stated = context.sourceProperties().get(StatedUnits.PROPERTY);
    List<UnitSystem> fitting = choices.stream().filter(choice -> fits(choice, frame)).toList();
    String length =
        unit(frame, Channel.POSITIONS).or(() -> frame.cell().map(UnitCell::unit)).orElse("");
    // Lengths in nm or bohr alone do not make a frame one of the rare styles that have them.
    Stream<UnitSystem> likely =
        fitting.stream()
            .filter(choice -> choice != UnitSystem.NANO && choice != UnitSystem.ELECTRON)
            .filter(choice -> frame.time().isEmpty() || frame.timeUnit().equals(choice.time()));
    system =
        Stream.concat(fitting.stream().filter(choice -> choice.label().equals(stated)), likely)
            .findFirst()
            .orElse(Units.factor(length, Units.ANGSTROM).isPresent() ? UnitSystem.METAL : null);
  }

  private static boolean fits(UnitSystem system, Frame frame) {
    return unit(frame, Channel.POSITIONS).map(system.length()::equals).orElse(true)
        && unit(frame, Channel.VELOCITIES).map(system.velocity()::equals).orElse(true)
        && unit(frame, Channel.FORCES).map(system.force()::equals).orElse(true)
        && frame.cell().map(cell -> cell.unit().equals(system.length())).orElse(true);
  }

  /** Warns of numbers that a file which states the system would give a unit they may not have. */
  public void warnOfUnknown(Frame frame) {
    for (String name : List.of(Channel.VELOCITIES, Channel.FORCES)) {
      if (system != null && unit(frame, name).filter(Units.UNKNOWN::equals).isPresent()) {
        context.warn(
            "the unit of "
                + name
                + " is unknown; they are written unchanged, though the file states "
                + system.label());
      }
    }
  }

  private static Optional<String> unit(Frame frame, String channel) {
    return frame.get(channel).map(values -> values.channel().unit());
  }

  /** Returns whether a frame has velocities or forces in a known unit. */
  public static boolean hasVelocitiesOrForces(Frame frame) {
    return !unit(frame, Channel.VELOCITIES).orElse(Units.UNKNOWN).equals(Units.UNKNOWN)
        || !unit(frame, Channel.FORCES).orElse(Units.UNKNOWN).equals(Units.UNKNOWN);
  }

  /** Returns the system, if the units are known. */
  public Optional<UnitSystem> system() {
    return Optional.ofNullable(system);
  }

  /** Returns values to write. Positions, velocities and forces are converted. */
  public Printable convert(Values values) {
    Channel channel = values.channel();
    if (system == null || !channel.type().isFloat()) {
      return new Printable(values, 1);
    }
    String unit =
        switch (channel.name()) {
          case Channel.POSITIONS -> system.length();
          case Channel.VELOCITIES -> system.velocity();
          case Channel.FORCES -> system.force();
          default -> channel.unit();
        };
    return new Printable(values, factor(channel.name(), channel.unit(), unit));
  }

  /** Returns a cell in the system's unit of length. */
  public UnitCell convert(UnitCell cell) {
    if (system == null || cell.unit().equals(system.length())) {
      return cell;
    }
    double factor = factor("the cell", cell.unit(), system.length());
    double[] vectors = cell.vectors();
    double[] origin = cell.origin();
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] *= factor;
    }
    return UnitCell.of(vectors, system.length())
        .withOrigin(origin[0] * factor, origin[1] * factor, origin[2] * factor)
        .withPeriodic(cell.isPeriodic(0), cell.isPeriodic(1), cell.isPeriodic(2));
  }

  /** Returns the time of a frame that has one. */
  public double time(Frame frame) {
    double time = frame.time().orElseThrow();
    return system == null ? time : time * factor("time", frame.timeUnit(), system.time());
  }

  /** Numbers in an unknown unit go out as they came in. */
  private double factor(String what, String from, String to) {
    return from.equals(Units.UNKNOWN) ? 1 : context.factor(what, from, to);
  }
}
