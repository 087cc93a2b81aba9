package org.tarn.formats.internal.xtc;

import org.tarn.data.ElementType;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.FormatException;
import org.tarn.formats.internal.Converter;
import org.tarn.formats.internal.WriteContext;

/** Brings positions to XTC's grid. Those that are on a grid keep it. */
final class XtcPositions {
  private static final float DEFAULT_PRECISION = 1000;

  /** Text with more decimals than this is rounded: XTC readers return floats in any case. */
  private static final double MAX_DECIMAL_PRECISION = 1e6;

  private final WriteContext context;
  private final Converter converter;
  private final boolean fromXtc;

  XtcPositions(WriteContext context) {
    this.context = context;
    converter = new Converter(context);
    fromXtc =
        context.options().metadata().sources().stream().anyMatch(s -> s.format().equals("xtc"));
  }

  void copy(Values positions, OutgoingFrame target) throws FormatException {
    double factor = context.factor(positions, Units.NANOMETRE);
    int count = positions.length();
    if (count <= 3 * XtcFormat.MAX_PLAIN_ATOMS) {
      float[] values = converter.floats(positions, factor);
      if (!fromXtc) {
        // What is refused should not depend on how many atoms are selected.
        round(values, new int[count]);
      }
      target.setPlain(values);
      return;
    }
    float precision = positions.grid().map(grid -> (float) (grid.resolution() / factor)).orElse(0f);
    boolean single = positions.channel().type() == ElementType.F32;
    if (precision > 0 && (precision <= MAX_DECIMAL_PRECISION || (single && factor == 1))) {
      System.arraycopy(positions.ints(), 0, target.setPacked(count, precision), 0, count);
    } else {
      context.warn("positions are rounded to XTC's usual grid of 0.001 nm");
      round(converter.roundedFloats(positions, factor), target.setPacked(count, DEFAULT_PRECISION));
    }
  }

  /** Rounds halves away from zero in single precision, which gives the points GROMACS gives. */
  private void round(float[] values, int[] points) throws FormatException {
    for (int i = 0; i < values.length; i++) {
      float scaled = values[i] * DEFAULT_PRECISION;
      if (!(Math.abs(scaled) < 0x1p31f)) {
        throw context.refusal(
            "atom " + i / 3 + " has the coordinate " + values[i] + " nm, which XTC cannot hold");
      }
      points[i] = (int) (scaled + Math.copySign(0.5f, scaled));
    }
  }
}
