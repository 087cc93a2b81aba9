package org.tarn.formats.internal.netcdf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.BinaryOutput;
import org.tarn.formats.internal.Converter;
import org.tarn.formats.internal.ExactCell;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.netcdf.Header.Attribute;
import org.tarn.formats.internal.netcdf.Header.Variable;

/** Writes the variables of the first frame's {@link Layout}. What a frame lacks stays unwritten. */
final class NetcdfWriter implements FrameSink {
  private final WriteContext context;
  private final BinaryOutput out;
  private final Converter converter;
  private final boolean isRestart;
  private final Set<String> names = new HashSet<>();
  private @Nullable Header header;

  NetcdfWriter(WriteContext context) {
    this.context = context;
    out = new BinaryOutput(context.out(), ByteOrder.BIG_ENDIAN);
    converter = new Converter(context);
    isRestart = context.extension().equals("ncrst");
  }

  @Override
  public boolean holdsOrientation(UnitCell cell) {
    return false;
  }

  @Override
  public void write(Frame frame) throws IOException {
    context.requireFixedAtomCount(frame);
    Header layout = header == null ? start(frame) : header;
    if (isRestart && context.frame() > 0) {
      throw context.refusal("a NetCDF restart holds one frame; choose it with --frames");
    }
    reportLosses(frame);
    double[] shape = AmberCell.shape(frame, context);
    for (Variable variable : layout.variables()) {
      if (variable.isRecord() || context.frame() == 0) {
        write(variable, frame, shape);
      }
    }
  }

  private Header start(Frame first) throws IOException {
    Header layout = Layout.of(first, isRestart, context);
    if (layout.variables().stream()
        .flatMap(variable -> variable.shape().stream())
        .noneMatch(dimension -> dimension.name().equals(Amber.ATOM) && dimension.length() > 0)) {
      throw context.refusal("NetCDF needs at least one atom with values in the first frame");
    }
    if (layout.version() == 5) {
      context.warn("the values need the CDF-5 encoding, which some programs do not read");
    }
    header = layout;
    layout.variables().forEach(variable -> names.add(variable.name()));
    out.putBytes(HeaderWriter.encode(layout));
    return layout;
  }

  private void reportLosses(Frame frame) throws IOException {
    for (Values values : frame.values()) {
      String name = values.channel().name();
      if (ExactCell.isCopy(name)
          || (Layout.canHold(values) && names.contains(Amber.variableName(name)))) {
        continue;
      }
      if (!Layout.canHold(values)) {
        context.cannotCarry("the channel " + name);
      } else if (name.equals(Channel.POSITIONS)) {
        throw context.refusal("NetCDF cannot hold positions unless the first frame has them");
      } else {
        reportLate("the channel " + name);
      }
    }
    if (frame.time().isPresent() && !names.contains(Amber.TIME)) {
      reportLate("times");
    }
    if (frame.step().isPresent() && !names.contains(Amber.STEP)) {
      reportLate("steps");
    }
    if (frame.cell().isPresent() && !names.contains(Amber.LENGTHS)) {
      reportLate("cells");
    } else if (!names.contains(Amber.ORIGIN)
        && Arrays.stream(origin(frame)).anyMatch(v -> v != 0)) {
      reportLate("the cell's origin");
    }
  }

  private void reportLate(String what) {
    context.cannotCarry(what + ", which the first frame lacks");
  }

  private void write(Variable variable, Frame frame, double[] shape) throws IOException {
    switch (variable.name()) {
      case "spatial" -> putLabel("xyz\0");
      case "cell_spatial" -> putLabel("abc\0");
      case "cell_angular" -> putLabel("alphabeta gamma\0");
      case Amber.TIME ->
          out.room(8).putDouble(context.time(frame, Units.PICOSECOND).orElse(NcType.DOUBLE.fill));
      case Amber.STEP -> out.room(8).putDouble(step(frame));
      case Amber.LENGTHS -> out.putDoubles(Arrays.copyOfRange(shape, 0, 3));
      case Amber.ANGLES -> out.putDoubles(Arrays.copyOfRange(shape, 3, 6));
      case Amber.ORIGIN -> out.putDoubles(origin(frame));
      default -> writeChannel(variable, frame);
    }
  }

  private void putLabel(String label) throws IOException {
    out.putBytes(label.getBytes(StandardCharsets.US_ASCII));
  }

  private double step(Frame frame) {
    if (frame.step().isEmpty()) {
      return NcType.DOUBLE.fill;
    }
    long step = frame.step().getAsLong();
    if ((long) (double) step != step) {
      context.cannotCarry("steps past 2^53 exactly");
    }
    return (double) step;
  }

  private double[] origin(Frame frame) {
    UnitCell cell = frame.cell().orElse(null);
    if (cell == null) {
      return new double[3];
    }
    double factor = context.factor("the cell", cell.unit(), Units.ANGSTROM);
    return Arrays.stream(cell.origin()).map(value -> value * factor).toArray();
  }

  private void writeChannel(Variable variable, Frame frame) throws IOException {
    Values values = frame.get(Amber.channelName(variable.name())).orElse(null);
    if (values == null) {
      context.warn(
          "frames that lack "
              + variable.name()
              + " hold NetCDF's fill value, which some programs take for numbers");
      writeFill(variable);
      return;
    }
    if (values.length() != variable.count() || !Layout.canHold(values)) {
      throw context.refusal("the channel " + values.channel().name() + " changes its shape");
    }
    Attribute unit = variable.attributes().get(Amber.UNITS);
    double factor =
        unit == null || unit.text().equals(values.channel().unit())
            ? 1
            : context.factor(values, Amber.unit(unit.text()));
    double scale = variable.number(Amber.SCALE, 1);
    if (values.channel().unit().equals("angstrom/akma") && Amber.isVelocityScale(scale)) {
      // Amber's scale is this very unit, rounded, and its programs read the stored numbers.
      factor = 1;
      scale = 1;
    }
    switch (variable.type()) {
      case FLOAT ->
          out.putFloats(
              scale == 1
                  ? converter.floats(values, factor)
                  : converter.roundedFloats(values, factor / scale));
      case DOUBLE ->
          out.putDoubles(
              variable.name().equals(Channel.VELOCITIES)
                  ? ScaleRounding.unscale(converter.doubles(values, factor), scale, frame)
                  : converter.doubles(values, factor / scale));
      default -> writeIntegers(variable, values);
    }
  }

  private void writeIntegers(Variable variable, Values values) throws IOException {
    if (values.array() instanceof int[] ints) {
      out.putInts(ints);
      return;
    }
    for (long value : values.longs()) {
      if (variable.type() == NcType.INT64) {
        out.room(8).putLong(value);
      } else if (value == (int) value) {
        out.room(4).putInt((int) value);
      } else {
        throw context.refusal(
            value
                + " does not fit "
                + variable.name()
                + ", which the first frame made 32 bits wide");
      }
    }
  }

  private void writeFill(Variable variable) throws IOException {
    NcType type = variable.type();
    for (long left = variable.count(); left > 0; left--) {
      switch (type) {
        case FLOAT -> out.room(4).putFloat((float) type.fill);
        case DOUBLE -> out.room(8).putDouble(type.fill);
        case INT64 -> out.room(8).putLong(NcType.LONG_FILL);
        default -> out.room(4).putInt((int) type.fill);
      }
    }
  }

  @Override
  public void finish() throws IOException {
    if (header == null) {
      throw context.nothingToWrite();
    }
    out.drain();
    long frames = context.frame();
    if (!isRestart && header.records() != frames) {
      ByteBuffer count = ByteBuffer.wrap(HeaderWriter.encodeCount(header.version(), frames));
      context.correctFrameCount(HeaderWriter.COUNT_OFFSET, count, frames);
    }
  }
}
