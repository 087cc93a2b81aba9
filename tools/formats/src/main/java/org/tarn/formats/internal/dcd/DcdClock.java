package org.tarn.formats.internal.dcd;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.text.Cp2kTitle;

/** Gives frames the step and time that the header implies. */
final class DcdClock {
  /** Picoseconds in the AKMA unit of time, in which headers give the step size. */
  private static final double AKMA = Units.factor("akma", Units.PICOSECOND).orElseThrow();

  private static final double FEMTOSECOND = 1e-3;

  /** How far a float, and the various values of the AKMA unit, move a step size. */
  static final double NOISE = 2e-6;

  /** The source property with the unit of the step size, where that is known and not AKMA. */
  static final String UNIT_PROPERTY = "step_size_unit";

  /** The source property that says that the user has replaced the times. */
  static final String RETIMED_PROPERTY = "dt";

  private final long start;
  private final long interval;
  private final @Nullable BigDecimal stepSize;
  private final String unit;

  DcdClock(DcdHeader header, ReadContext context) {
    start = header.control[DcdHeader.START];
    interval = header.control[DcdHeader.INTERVAL];
    // LAMMPS writes the step size in the run's own unit.
    boolean lammps = isFromLammps(header.title);
    if (lammps && context.units().isEmpty()) {
      context.warn("LAMMPS does not record its units; name them with --units");
    }
    boolean ownUnit = lammps || context.units().orElse(null) == UnitSystem.LJ;
    unit = ownUnit ? context.units().map(UnitSystem::time).orElse(Units.UNKNOWN) : Units.PICOSECOND;
    if (header.isFromCp2k()) {
      context.properties().put(UNIT_PROPERTY, Cp2kTitle.TIME_UNIT);
    }
    double size = header.stepSize * (ownUnit ? 1 : header.isFromCp2k() ? FEMTOSECOND : AKMA);
    stepSize = size > 0 && Double.isFinite(size) ? tidy(size) : null;
  }

  static boolean isFromLammps(String title) {
    return title.contains("Written by LAMMPS");
  }

  /** Returns the round number, such as 0.002, from which a step size differs only by noise. */
  private static BigDecimal tidy(double size) {
    BigDecimal exact = BigDecimal.valueOf(size);
    BigDecimal round = exact.round(new MathContext(3));
    return Math.abs(round.doubleValue() - size) <= NOISE * size ? round : exact;
  }

  void stamp(Frame frame, long ordinal) {
    if (interval > 0) {
      long step = start + ordinal * interval;
      frame.setStep(step);
      if (stepSize != null) {
        frame.setTime(stepSize.multiply(BigDecimal.valueOf(step)).doubleValue(), unit);
      }
    }
  }
}
