package org.tarn.formats.internal;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;

/** Turns each frame's cell and atoms together, for a format with {@link Trait#STANDARD_CELL}. */
public final class TurningSink implements FrameSink {
  private static final Set<String> VECTORS =
      Set.of(
          Channel.POSITIONS,
          Channel.VELOCITIES,
          Channel.FORCES,
          "momenta",
          "unwrapped_coordinates",
          "mu");
  private static final Set<String> TENSORS = Set.of("virial", "pressure");

  /** Columns of a dump that are one component of a vector. */
  private static final Pattern COMPONENT = Pattern.compile("[xyz]u?|(v|f|mu|tq|omega|angmom)[xyz]");

  private final FrameSink sink;
  private final WriteContext context;
  private final boolean holdsAnyChannel;
  private final Frame turned = new Frame();
  private final Map<String, double[]> doubles = new HashMap<>();
  private final Map<String, float[]> floats = new HashMap<>();

  private TurningSink(FrameSink sink, WriteContext context, boolean holdsAnyChannel) {
    this.sink = sink;
    this.context = context;
    this.holdsAnyChannel = holdsAnyChannel;
  }

  /** Starts writing a format, with frames turned if it needs that. */
  public static FrameSink around(Format format, WriteContext context) throws IOException {
    FrameSink sink = format.write(context);
    return format.traits().contains(Trait.STANDARD_CELL)
        ? new TurningSink(sink, context, format.traits().contains(Trait.ANY_CHANNEL))
        : sink;
  }

  @Override
  public void write(Frame frame) throws IOException {
    UnitCell cell = frame.cell().orElse(null);
    Rotation rotation = cell == null ? null : Rotation.of(cell.vectors()).orElse(null);
    if (cell == null || rotation == null) {
      sink.write(frame);
    } else if (context.hasOnlyOwnSources() && sink.holdsOrientation(cell)) {
      context.warn("the cell's a is not along x, as in the source; some programs misread that");
      sink.write(frame);
    } else {
      sink.write(turn(frame, cell, rotation));
    }
  }

  private Frame turn(Frame frame, UnitCell cell, Rotation rotation) {
    context.warn("the cell's orientation is changed to have a along x; the atoms turn with it");
    if (rotation.isLeftHanded(cell.vectors())) {
      context.warn("the cell is left-handed; -c is written for c, which gives the same lattice");
    }
    double[] origin = cell.origin();
    for (int i = 0; rotation.isLeftHanded(cell.vectors()) && !cell.isPeriodic(2) && i < 3; i++) {
      // Walls must stay where they are.
      origin[i] += cell.vectors()[6 + i];
    }
    rotation.turn(origin);
    turned.reset(frame.atomCount()).setOrdinal(frame.ordinal());
    turned.setCell(
        UnitCell.of(rotation.cell(cell.vectors()), cell.unit())
            .withOrigin(origin[0], origin[1], origin[2])
            .withPeriodic(cell.isPeriodic(0), cell.isPeriodic(1), cell.isPeriodic(2)));
    frame.step().ifPresent(turned::setStep);
    frame.time().ifPresent(time -> turned.setTime(time, frame.timeUnit()));
    for (Values values : frame.values()) {
      if (!ExactCell.isCopy(values.channel().name())) {
        turned.put(turn(values, rotation));
      }
    }
    return turned;
  }

  private Values turn(Values values, Rotation rotation) {
    Channel channel = values.channel();
    String name = channel.name();
    boolean isVector = VECTORS.contains(name) && channel.components() == 3;
    boolean isTensor = TENSORS.contains(name) && !channel.variesByAtom() && values.length() == 9;
    if (!channel.type().isFloat()) {
      return values;
    }
    if (!isVector && !isTensor) {
      if (holdsAnyChannel && (channel.components() > 1 || COMPONENT.matcher(name).matches())) {
        context.warn("the channel " + name + " is not turned with the cell");
      }
      return values;
    }
    int length = values.length();
    double[] numbers =
        doubles.compute(
            name, (key, old) -> old != null && old.length == length ? old : new double[length]);
    values.copyTo(numbers);
    if (isVector) {
      rotation.turn(numbers);
    } else {
      rotation.turnTensor(numbers);
    }
    return Converter.needsDoubles(values) ? Values.of(channel, numbers) : narrow(channel, numbers);
  }

  /** Values that floats could hold stay floats, so that the turn does not widen the file. */
  private Values narrow(Channel channel, double[] numbers) {
    int length = numbers.length;
    float[] narrow =
        floats.compute(
            channel.name(),
            (key, old) -> old != null && old.length == length ? old : new float[length]);
    for (int i = 0; i < length; i++) {
      narrow[i] = (float) numbers[i];
    }
    return Values.of(
        new Channel(
            channel.name(),
            ElementType.F32,
            channel.components(),
            channel.unit(),
            channel.variesByAtom(),
            channel.variesByFrame()),
        narrow);
  }

  @Override
  public void finish() throws IOException {
    sink.finish();
  }

  @Override
  public void close() {
    sink.close();
  }
}
