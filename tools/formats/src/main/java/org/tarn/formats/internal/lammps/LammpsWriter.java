package org.tarn.formats.internal.lammps;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.lammps.OutputColumns.Field;
import org.tarn.formats.internal.text.OutputUnits;
import org.tarn.formats.internal.text.Printable;
import org.tarn.formats.internal.text.StatedUnits;
import org.tarn.formats.internal.text.TextChannels;
import org.tarn.formats.internal.text.TextOutput;

/** Writes frames as {@code dump custom} does. */
final class LammpsWriter implements FrameSink {
  private static final List<UnitSystem> SYSTEMS =
      List.of(
          UnitSystem.METAL,
          UnitSystem.REAL,
          UnitSystem.LJ,
          UnitSystem.SI,
          UnitSystem.CGS,
          UnitSystem.ELECTRON,
          UnitSystem.MICRO,
          UnitSystem.NANO);

  private final WriteContext context;
  private final TextOutput out;
  private final OutputColumns columns;
  private @Nullable OutputUnits units;
  private boolean isTriclinic;

  LammpsWriter(WriteContext context) {
    this.context = context;
    out = new TextOutput(context);
    columns = new OutputColumns(context);
  }

  @Override
  public void write(Frame frame) throws IOException {
    if (units == null) {
      units = new OutputUnits(context, frame, SYSTEMS);
      if (units.system().isPresent() && !StatedUnits.wasOnlyNamed(context, units.system().get())) {
        optionalItem("UNITS", units.system().get().label());
        units.warnOfUnknown(frame);
      }
    }
    if (frame.time().isPresent()) {
      optionalItem("TIME", TextOutput.shortest(units.time(frame)));
    }
    if (frame.step().isEmpty()) {
      context.warn("frames without a step get their ordinal as one");
    }
    item("TIMESTEP", Long.toString(frame.step().orElse(context.frame())));
    item("NUMBER OF ATOMS", Integer.toString(frame.atomCount()));
    writeBox(box(frame, units));

    List<Field> fields = columns.of(frame, units);
    out.text("ITEM: ATOMS");
    fields.forEach(field -> out.text(" ").text(field.name()));
    out.endLine();
    for (int atom = 0; atom < frame.atomCount(); atom++) {
      for (int i = 0; i < fields.size(); i++) {
        fields.get(i).write(out.text(i == 0 ? "" : " "), atom);
      }
      out.endLine();
    }
  }

  @Override
  public void finish() throws IOException {
    if (units == null) {
      throw context.nothingToWrite();
    }
  }

  /** MDAnalysis looks for the extension lammpsdump, and fails on these items. */
  private void optionalItem(String name, String value) throws IOException {
    if (!context.extension().equals("lammpsdump")) {
      item(name, value);
    } else if (name.equals("UNITS")) {
      context.warn("the units are " + value + ", which only a .lammpstrj file would state");
    } else {
      context.warn("times are left out; a .lammpstrj file would keep them");
    }
  }

  private void item(String name, String value) throws IOException {
    out.text("ITEM: ").text(name).endLine();
    out.text(value).endLine();
  }

  private Box box(Frame frame, OutputUnits chosen) {
    if (frame.cell().isEmpty()) {
      context.warn("frames without a cell get a box round their atoms that is not periodic");
      Values positions = context.vectors(frame, Channel.POSITIONS);
      return Box.of(round(positions == null ? null : chosen.convert(positions), frame.atomCount()));
    }
    UnitCell cell = chosen.convert(frame.cell().get());
    return Box.of(cell, TextChannels.noteOf(frame, LammpsFormat.BOUNDARY));
  }

  /** LAMMPS's rerun stops where a box changes from orthogonal to triclinic, or back. */
  private void writeBox(Box box) throws IOException {
    if (context.frame() == 0) {
      isTriclinic = box.isTriclinic() || isTiltedLater();
    } else if (box.isTriclinic() && !isTriclinic) {
      isTriclinic = true;
      context.warn(
          "the box becomes triclinic at frame "
              + context.frame()
              + ", where LAMMPS's rerun will stop; unpack from a file, not a pipe");
    }
    box.write(out, isTriclinic);
  }

  private boolean isTiltedLater() throws IOException {
    Supplier<FrameSource> preview = context.options().preview().orElse(null);
    if (preview == null) {
      return false;
    }
    try (FrameSource headers = preview.get()) {
      for (Frame header = new Frame(); headers.next(header); ) {
        if (header.cell().filter(Box::isTilted).isPresent()) {
          return true;
        }
      }
    }
    return false;
  }

  private static UnitCell round(@Nullable Printable positions, int count) {
    double[] low = new double[3];
    double[] edges = {1, 1, 1};
    for (int axis = 0; positions != null && axis < 3; axis++) {
      int component = axis;
      var extent =
          IntStream.range(0, count)
              .mapToDouble(atom -> positions.number(3 * atom + component))
              .filter(Double::isFinite)
              .summaryStatistics();
      if (extent.getCount() > 0) {
        low[axis] = Math.floor(extent.getMin());
        edges[axis] = Math.floor(extent.getMax()) + 1 - low[axis];
      }
    }
    return UnitCell.orthorhombic(edges[0], edges[1], edges[2], Units.UNKNOWN)
        .withOrigin(low[0], low[1], low[2])
        .withPeriodic(false, false, false);
  }
}
