package org.tarn.formats.internal;

import org.tarn.data.ElementType;
import org.tarn.data.Values;
import org.tarn.formats.FormatException;

/** Brings values to a binary format's unit and width. A result is valid until the next call. */
public final class Converter {
  /** Floats tell all grid points apart up to here. */
  private static final int FLOAT_POINTS = 1 << 23;

  private final WriteContext context;
  private float[] floats = {};
  private double[] doubles = {};

  /** Creates a converter that reports to a context. */
  public Converter(WriteContext context) {
    this.context = context;
  }

  /** Returns whether single precision would lose digits that the values have. */
  public static boolean needsDoubles(Values values) {
    if (values.channel().type() == ElementType.F32) {
      return false;
    }
    if (values.grid().isEmpty()) {
      return true;
    }
    for (int point : values.ints()) {
      if (point > FLOAT_POINTS || point < -FLOAT_POINTS) {
        return true;
      }
    }
    return false;
  }

  /** Returns the values times a factor, with a warning if they lose digits. */
  public float[] floats(Values values, double factor) throws FormatException {
    if (needsDoubles(values)) {
      context.warn("the channel " + values.channel().name() + " is rounded to single precision");
    }
    return roundedFloats(values, factor);
  }

  /** Returns the values times a factor, and refuses those that are too large for a float. */
  public float[] roundedFloats(Values values, double factor) throws FormatException {
    if (factor == 1 && values.array() instanceof float[] same) {
      return same;
    }
    if (floats.length != values.length()) {
      floats = new float[values.length()];
    }
    if (values.channel().type() == ElementType.F32) {
      values.copyTo(floats);
      for (int i = 0; factor != 1 && i < floats.length; i++) {
        floats[i] = narrow(floats[i] * factor, values);
      }
    } else {
      double[] wide = doubles(values, factor);
      for (int i = 0; i < floats.length; i++) {
        floats[i] = narrow(wide[i], values);
      }
    }
    return floats;
  }

  /** Returns the values times a factor. */
  public double[] doubles(Values values, double factor) {
    if (factor == 1 && values.array() instanceof double[] same) {
      return same;
    }
    if (doubles.length != values.length()) {
      doubles = new double[values.length()];
    }
    values.copyTo(doubles);
    for (int i = 0; factor != 1 && i < doubles.length; i++) {
      doubles[i] *= factor;
    }
    return doubles;
  }

  private float narrow(double value, Values values) throws FormatException {
    float narrow = (float) value;
    if (Float.isInfinite(narrow) && Double.isFinite(value)) {
      throw context.refusal(
          value + " in the channel " + values.channel().name() + " is too large for a float");
    }
    return narrow;
  }
}
