package org.tarn.formats.internal.dcd;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.ArrayInput;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.rescue.BinaryRescue;
import org.tarn.formats.internal.rescue.Rescue;

/** Reads DCD frames until the records end, whatever count the header gives. */
final class DcdReader implements Rescue.Reader {

  private final ReadContext context;
  private final RecordInput records;
  private final DcdHeader header;
  private final DcdClock clock;
  private final CellReader cells;
  private final Column vectors;
  private final Column fourth;
  private final Column charges;
  private final DcdStart start;

  /** The number of frames up to {@link #lastEnd}, with those that were skipped. */
  private long passed;

  private long lastEnd;
  private float[] record = {};
  private @Nullable Values fixed;

  /** A channel that is stored as one record per component. */
  private static final class Column {
    final Channel channel;
    float[] values = {};

    /** The first frame, from which fixed atoms take their values. */
    float[] first = {};

    Column(String name, int components, String unit) {
      channel = Channel.perAtom(name, ElementType.F32, components, unit);
    }
  }

  DcdReader(ReadContext context) throws IOException {
    this.context = context;
    records = new RecordInput(context);
    header = new DcdHeader(context, records);
    clock = new DcdClock(header, context);
    String length = context.units().map(UnitSystem::length).orElse(Units.ANGSTROM);
    cells = new CellReader(context, header, length);
    Content content = header.content;
    String unit =
        content == Content.POSITIONS
            ? length
            : context.unit(content.channel, content.unit, system -> system.of(content.channel));
    vectors = new Column(content.channel, 3, unit);
    fourth = new Column("fourth_dimension", 1, vectors.channel.unit());
    charges = new Column("charges", 1, "e");
    lastEnd = context.in().position();
    start = new DcdStart(header, records, lastEnd);
  }

  @Override
  public Rescue rescue() {
    return new BinaryRescue(context, start, true);
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    if (context.in().atEnd()) {
      int stated = header.control[DcdHeader.FRAMES];
      if (stated > 0 && context.frame() == 0) {
        throw new EOFException("its header states " + stated + " frames");
      }
      if (stated != passed) {
        context.warn("the header states " + stated + " frames, but the file has " + passed);
      }
      return false;
    }
    frame.reset(header.atoms);
    long offset = context.in().position();
    if (header.has(DcdHeader.HAS_CELL)) {
      cells.read(records, frame);
    }
    frame.put(read(vectors));
    if (header.has(DcdHeader.HAS_FOURTH)) {
      frame.put(read(fourth));
    }
    if (header.has(DcdHeader.HAS_CHARGES)) {
      frame.put(read(charges));
    }
    if (header.hasFixedAtoms()) {
      frame.put(fixedFlags());
    }
    stamp(frame, offset);
    return true;
  }

  /** Frames state no step, so those after a gap are placed by how many would fit into it. */
  private void stamp(Frame frame, long offset) {
    long gap = Math.max(0, offset - lastEnd);
    if (gap % start.frameBytes() != 0) {
      context.warn(
          "steps and times from byte "
              + offset
              + " on may be off, since it is not known how many frames are lost");
    }
    passed += gap / start.frameBytes();
    clock.stamp(frame, passed++);
    lastEnd = context.in().position();
  }

  private Values read(Column column) throws IOException {
    int components = column.channel.components();
    boolean onlyFree = header.hasFixedAtoms() && context.frame() > 0;
    int count = onlyFree ? header.free.length : header.atoms;
    if (onlyFree) {
      System.arraycopy(column.first, 0, column.values, 0, column.first.length);
    }
    for (int component = 0; component < components; component++) {
      records.begin(column.channel.name(), 4L * count);
      record = ArrayInput.floats(context.in(), count, record);
      records.end();
      if (column.values.length != components * header.atoms) {
        column.values = new float[components * header.atoms];
      }
      float[] values = column.values;
      for (int i = 0; i < count; i++) {
        values[components * (onlyFree ? header.free[i] : i) + component] = record[i];
      }
    }
    if (header.hasFixedAtoms() && !onlyFree) {
      column.first = column.values.clone();
    }
    return Values.of(column.channel, column.values);
  }

  private Values fixedFlags() {
    if (fixed == null) {
      int[] flags = new int[header.atoms];
      Arrays.fill(flags, 1);
      for (int atom : header.free) {
        flags[atom] = 0;
      }
      fixed = Values.of(Channel.perAtom("fixed", ElementType.I32, 1, Units.NONE).constant(), flags);
    }
    return fixed;
  }

  @Override
  public void close() {}
}
