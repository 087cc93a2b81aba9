package org.tarn.formats.internal.dcd;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;
import org.tarn.formats.CellConvention;
import org.tarn.formats.internal.BinaryOutput;
import org.tarn.formats.internal.Converter;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.dcd.Schedule.Stamp;

/**
 * Writes the dialect that every program reads: little-endian, 32-bit markers, three dimensions and
 * no fixed atoms. The header needs the spacing of the frames, so the first waits for the second.
 */
final class DcdWriter implements FrameSink {
  private static final int CONTROL_OFFSET = 8;
  private static final int MATRIX_VERSION = 36;

  private final WriteContext context;
  private final BinaryOutput out;
  private final Converter converter;
  private final int[] source;
  private final byte[] title;
  private final Content content;

  /** LAMMPS headers give the step size in the run's unit, so its times go back unconverted. */
  private final boolean ownTimeUnit;

  private final int[] control = new int[DcdHeader.WORDS];
  private @Nullable CellWriter cells;
  private @Nullable Schedule schedule;
  private @Nullable Stamp firstStamp;
  private double[] firstCell = {};
  private float[] firstValues = {};
  private float[] axis = {};
  private long frames;

  DcdWriter(WriteContext context) {
    this.context = context;
    out = new BinaryOutput(context.out(), ByteOrder.LITTLE_ENDIAN);
    converter = new Converter(context);
    source = DcdHeader.controlOf(context.sourceProperties());
    title = DcdTitle.lines(context.sourceProperties());
    ownTimeUnit = DcdClock.isFromLammps(new String(title, StandardCharsets.ISO_8859_1));
    content =
        context.sourceProperties().containsKey(DcdHeader.VELOCITIES_PROPERTY)
            ? Content.VELOCITIES
            : Content.POSITIONS;
  }

  @Override
  public boolean holdsOrientation(UnitCell cell) {
    CellConvention convention =
        cells == null ? CellWriter.conventionFor(context, cell) : cells.convention;
    return convention == CellConvention.MATRIX;
  }

  @Override
  public void write(Frame frame) throws IOException {
    String name = content.channel;
    context.dropChannelsExcept(frame, name::equals);
    Values values = context.vectors(frame, name);
    if (values == null) {
      context.cannotCarry("frames without " + name + ", which are left out");
      return;
    }
    context.requireFixedAtomCount(frame);

    float[] floats = converter.floats(values, context.factor(values, content.unit));
    OptionalDouble time = ownTimeUnit ? frame.time() : context.time(frame, "akma");
    Stamp stamp = new Stamp(frame.step(), time);
    if (cells == null || firstStamp == null) {
      holdFirst(frame, stamp, floats);
      return;
    }
    Schedule known =
        schedule == null ? start(Schedule.through(firstStamp, stamp), firstStamp) : schedule;
    known.check(stamp, frames, context);
    if (control[DcdHeader.HAS_CELL] == 0 && frame.cell().isPresent()) {
      context.cannotCarry("cells, since the first frame has none");
    }
    writeFrame(cells.numbers(frame), floats);
  }

  private void holdFirst(Frame frame, Stamp stamp, float[] floats) throws IOException {
    if (frame.atomCount() > DcdHeader.MAX_ATOMS) {
      throw context.refusal("a DCD record cannot hold " + frame.atomCount() + " atoms");
    }
    cells = new CellWriter(context, frame);
    firstStamp = stamp;
    firstCell = cells.numbers(frame);
    firstValues = floats.clone();
    axis = new float[frame.atomCount()];
    int version = source[DcdHeader.VERSION];
    boolean sourceHadNoCells =
        !context.sourceProperties().isEmpty() && (version == 0 || source[DcdHeader.HAS_CELL] == 0);
    control[DcdHeader.HAS_CELL] = sourceHadNoCells && frame.cell().isEmpty() ? 0 : 1;
    control[DcdHeader.FREEDOM] = source[DcdHeader.FREEDOM];
    // Readers tell a matrix from cosines by the version.
    control[DcdHeader.VERSION] =
        cells.convention == CellConvention.MATRIX
            ? Math.max(version, MATRIX_VERSION)
            : DcdHeader.COMMON_VERSION;
  }

  /** Writes the header and the first frame. */
  private Schedule start(Schedule chosen, Stamp first) throws IOException {
    schedule = chosen;
    chosen.check(first, 0, context);
    control[DcdHeader.START] = chosen.start();
    control[DcdHeader.INTERVAL] = chosen.interval();
    float stepSize = (float) chosen.stepSize();
    boolean asSource = Math.abs(stepSize - sourceStepSize()) <= DcdClock.NOISE * stepSize;
    control[DcdHeader.STEP_SIZE] = Float.floatToRawIntBits(asSource ? sourceStepSize() : stepSize);
    setCount(context.options().frameCount().orElse(0), chosen);
    out.putInts(4 + 4 * DcdHeader.WORDS);
    out.putBytes(content.magic.getBytes(StandardCharsets.US_ASCII));
    out.putInts(control);
    out.putInts(4 + 4 * DcdHeader.WORDS, 4 + title.length, title.length / DcdTitle.LINE);
    out.putBytes(title);
    out.putInts(4 + title.length, 4, axis.length, 4);
    writeFrame(firstCell, firstValues);
    firstValues = new float[0];
    return chosen;
  }

  private float sourceStepSize() {
    return source[DcdHeader.VERSION] == 0 ? 0 : Float.intBitsToFloat(source[DcdHeader.STEP_SIZE]);
  }

  private void setCount(long count, Schedule chosen) {
    long lastStep = count == 0 ? 0 : chosen.step(count - 1);
    control[DcdHeader.FRAMES] = count == (int) count ? (int) count : 0;
    control[DcdHeader.STEPS] = lastStep == (int) lastStep ? (int) lastStep : 0;
  }

  private void writeFrame(double[] cell, float[] values) throws IOException {
    if (control[DcdHeader.HAS_CELL] != 0) {
      out.putInts(6 * Double.BYTES);
      out.putDoubles(cell);
      out.putInts(6 * Double.BYTES);
    }
    for (int component = 0; component < 3; component++) {
      for (int i = 0; i < axis.length; i++) {
        axis[i] = values[3 * i + component];
      }
      out.putInts(Float.BYTES * axis.length);
      out.putFloats(axis);
      out.putInts(Float.BYTES * axis.length);
    }
    frames++;
  }

  @Override
  public void finish() throws IOException {
    if (firstStamp == null) {
      throw context.nothingToWrite();
    }
    Schedule known =
        schedule == null
            ? start(
                Schedule.at(firstStamp, source[DcdHeader.INTERVAL], sourceStepSize()), firstStamp)
            : schedule;
    out.drain();
    int stated = control[DcdHeader.FRAMES];
    if (stated != frames) {
      setCount(frames, known);
      ByteBuffer words = ByteBuffer.allocate(4 * DcdHeader.WORDS).order(ByteOrder.LITTLE_ENDIAN);
      words.asIntBuffer().put(control);
      context.correctFrameCount(CONTROL_OFFSET, words, frames);
    }
  }
}
