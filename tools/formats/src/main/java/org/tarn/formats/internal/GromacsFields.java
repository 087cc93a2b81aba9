package org.tarn.formats.internal;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;

/** The step, time and box that every XTC and TRR frame has. */
public final class GromacsFields {
  /** Rounding below a hundredth of a femtosecond is not worth a warning. */
  private static final double TIME_TOLERANCE = 1e-5;

  /** Half an edge, and the margin that GROMACS allows. */
  private static final double MAX_TILT = 0.5 * 1.001;

  private GromacsFields() {}

  /** Returns the cell of a box, or null for a box of zeros. */
  public static @Nullable UnitCell cell(double[] box, String unit) {
    for (double component : box) {
      if (Double.doubleToRawLongBits(component) != 0) {
        return UnitCell.of(box, unit);
      }
    }
    return null;
  }

  /** Returns the box to write, in nanometres. GRO has the same. */
  public static double[] box(Frame frame, WriteContext context) {
    UnitCell cell = frame.cell().orElse(null);
    if (cell == null) {
      return new double[9];
    }
    context.dropOriginAndPeriodicity(cell);
    double[] box = context.cellVectors(cell, Units.NANOMETRE);
    boolean isSkewed =
        Math.max(Math.abs(box[3]), Math.abs(box[6])) > MAX_TILT * box[0]
            || Math.abs(box[7]) > MAX_TILT * box[4];
    if (isSkewed && !context.hasOnlyOwnSources()) {
      context.warn("the cell is tilted by more than half an edge, which GROMACS calls too skewed");
    }
    return box;
  }

  /** Returns the step to write. */
  public static int step(Frame frame, WriteContext context) {
    if (frame.step().isEmpty()) {
      context.warn("frames without a step are given their frame number");
    }
    long step = frame.step().orElse(context.frame());
    if (step != (int) step) {
      context.cannotCarry("steps past 2147483647; their low 32 bits are written, as GROMACS does");
    }
    return (int) step;
  }

  /** Returns the time to write, in picoseconds. */
  public static double time(Frame frame, WriteContext context, boolean asFloat) {
    OptionalDouble known = context.time(frame, Units.PICOSECOND);
    if (known.isEmpty()) {
      context.warn("frames without a time are given time 0");
    }
    double time = known.orElse(0);
    if (asFloat && Math.abs((float) time - time) > TIME_TOLERANCE) {
      context.warn("times are rounded to single precision");
    }
    return time;
  }
}
