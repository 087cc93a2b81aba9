package org.tarn.formats.internal.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.WriteContext;

/** A channel's values of one frame, in the unit of an output and ready to be written as text. */
public final class Printable {
  private final Values values;
  private final double factor;
  private final OptionalInt shift;
  private final double resolution;
  private final int decimals;

  /** Takes values and the factor that converts them. */
  public Printable(Values values, double factor) {
    this.values = values;
    this.factor = factor;
    shift = Decimals.exponentOf(factor);
    resolution = values.grid().map(grid -> grid.resolution()).orElse(0.0);
    int places = Decimals.exponentOf(resolution / factor).orElse(-1);
    decimals = places <= Decimals.MAX ? places : -1;
  }

  /** Returns a frame's channel of three numbers per atom in a unit; null if it has none. */
  public static @Nullable Printable vectors(
      WriteContext context, Frame frame, String name, String unit) {
    Values values = context.vectors(frame, name);
    return values == null ? null : new Printable(values, context.factor(values, unit));
  }

  /** Warns if a fixed count of decimals changes numbers of the cell beyond single precision. */
  public static void warnOfRoundedCell(double[] numbers, int places, WriteContext context) {
    float[] floats = new float[numbers.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) numbers[i];
    }
    Channel cell = Channel.perFrame("the cell", ElementType.F32, floats.length, Units.NONE);
    new Printable(Values.of(cell, floats), 1).warnOfRounding(places, context);
  }

  /** Returns the channel. */
  public Channel channel() {
    return values.channel();
  }

  /** Returns the decimals of the converted grid; negative if there is no decimal grid. */
  public int decimals() {
    return decimals;
  }

  /** Returns a converted number. */
  public double number(int index) {
    Object array = values.array();
    if (array instanceof int[] ints) {
      if (decimals >= 0) {
        return ints[index] / Decimals.power(decimals);
      }
      return (resolution == 0 ? ints[index] : ints[index] / resolution) * factor;
    }
    if (array instanceof float[] floats) {
      return floats[index] * factor;
    }
    return (array instanceof long[] longs ? (double) longs[index] : values.doubles()[index])
        * factor;
  }

  /** Adds a value in free format, with as many digits as bring it back. */
  public void write(TextOutput out, int index) {
    Object array = values.array();
    if (array instanceof String[] words) {
      out.word(words[index]);
    } else if (decimals >= 0) {
      out.scaled(values.ints()[index], decimals, 0);
    } else if (!channel().type().isFloat() && factor == 1) {
      out.integer(array instanceof long[] longs ? longs[index] : values.ints()[index], 0);
    } else {
      out.text(shortest(index));
    }
  }

  /** Warns if a fixed count of decimals changes any value by more than its own precision. */
  public void warnOfRounding(int places, WriteContext context) {
    if (decimals >= 0 && decimals <= places) {
      return;
    }
    double precision = channel().type() == ElementType.F32 ? 0x1p-22 : 0x1p-50;
    int length = values.length();
    for (int i = 0; i < length; i++) {
      double scaled = number(i) * Decimals.power(places);
      if (Math.abs(scaled - Math.rint(scaled)) > Math.abs(scaled) * precision) {
        context.cannotCarry(
            "more than " + places + " decimals of " + channel().name() + "; they are rounded");
        return;
      }
    }
  }

  /** Adds an atom's three numbers in fields of a fixed width. */
  public void writeVector(TextOutput out, int atom, int width, int places) throws IOException {
    for (int axis = 0; axis < 3; axis++) {
      out.fixed(number(3 * atom + axis), width, places, channel().name());
    }
  }

  private String shortest(int index) {
    double number = number(index);
    if (!Double.isFinite(number) || shift.isEmpty() || resolution != 0) {
      return TextOutput.shortest(number);
    }
    String digits;
    if (values.array() instanceof float[] floats) {
      digits = NumberOutput.toString(floats[index], true);
    } else if (values.array() instanceof double[] doubles) {
      digits = NumberOutput.toString(doubles[index], true);
    } else {
      return TextOutput.shortest(number);
    }
    // Moving the point converts between nm and Å without a second rounding.
    return (shift.getAsInt() == 0
            ? digits
            : new BigDecimal(digits).scaleByPowerOfTen(shift.getAsInt()).toString())
        .replace('E', 'e');
  }
}
