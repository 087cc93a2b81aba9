package org.tarn.formats.internal.netcdf;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Values;
import org.tarn.formats.internal.ArrayInput;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.netcdf.Header.Dimension;
import org.tarn.formats.internal.netcdf.Header.Variable;

/** Reads variables in the order of their bytes. A restart is one frame without records. */
final class NetcdfReader implements FrameSource {
  private final ReadContext context;
  private final ByteInput in;
  private final Header header;
  private final long recordBytes;
  private final int atoms;
  private final RowSorter sorter;
  private final List<VariableReader> fixed = new ArrayList<>();
  private final List<VariableReader> sliced = new ArrayList<>();
  private final Map<String, Values> values = new LinkedHashMap<>();

  NetcdfReader(ReadContext context) throws IOException {
    this(context, new HeaderReader(context).read(), context.in());
  }

  /** Reads the data that a header describes, at the positions that it gives. */
  NetcdfReader(ReadContext context, Header header, ByteInput in) throws IOException {
    this.context = context;
    this.header = header;
    this.in = in;
    recordBytes = header.recordBytes();
    atoms = atomCount();
    if (header.version() != Header.HDF5) {
      context.properties().put("cdf", Integer.toString(header.version()));
    }
    header
        .attributes()
        .forEach((name, value) -> context.properties().putIfAbsent(name, value.text()));
    sorter = new RowSorter(context, header.program().equals(Amber.LAMMPS));
    VariableUnits units = new VariableUnits(header, context);
    Set<String> names = new HashSet<>();
    for (Variable variable :
        header.variables().stream().sorted(Comparator.comparingLong(Variable::begin)).toList()) {
      if (!names.add(Amber.channelName(variable.name()))) {
        throw context.errorAtByte(in.position(), "two variables hold " + variable.name());
      }
      if (variable.isRecord() || !Amber.LABELS.contains(variable.name())) {
        VariableReader reader =
            new VariableReader(variable, units.of(variable), recordBytes == 0, context);
        (variable.isRecord() ? sliced : fixed).add(reader);
        keepAttributes(reader);
      }
    }
  }

  private int atomCount() throws IOException {
    long count = -1;
    for (Variable variable : header.variables()) {
      for (Dimension dimension : variable.shape()) {
        if (dimension.name().equals(Amber.FRAME) && dimension.length() > 1) {
          throw context.errorAtByte(
              in.position(),
              "the frame dimension is not unlimited, as the Amber convention demands; convert the"
                  + " file with: ncks --mk_rec_dmn frame "
                  + context.name()
                  + " converted.nc");
        }
        if (dimension.name().equals(Amber.ATOM)) {
          count = count < 0 || count == dimension.length() ? dimension.length() : 0;
        }
      }
    }
    if (count < 1 || count > ArrayInput.MAX_ATOMS) {
      throw context.errorAtByte(
          in.position(),
          "this NetCDF file is not an Amber trajectory or restart: no variable has one dimension"
              + " 'atom' of length 1 to "
              + ArrayInput.MAX_ATOMS);
    }
    return (int) count;
  }

  private void keepAttributes(VariableReader reader) {
    Variable variable = reader.variable;
    variable
        .attributes()
        .forEach(
            (name, value) -> {
              if (!name.equals(Amber.UNITS)) {
                context.properties().put(variable.name() + ":" + name, value.text());
              }
            });
    if (variable.isScaled()) {
      context.properties().put(variable.name() + Amber.TYPE_SUFFIX, variable.type().name());
    }
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    long ordinal = context.frame();
    if (ordinal == 0) {
      read(fixed, 0);
    } else if (sliced.isEmpty()) {
      return false;
    }
    long offset = in.position();
    if (!sliced.isEmpty()) {
      if (!startRecord(ordinal)) {
        return false;
      }
      offset = in.position();
      read(sliced, ordinal * recordBytes);
    }
    FrameAssembler.fill(frame.reset(atoms), values, context, offset);
    sliced.forEach(reader -> addFromStored(reader, frame));
    fixed.forEach(reader -> addFromStored(reader, frame));
    sorter.sort(frame, offset);
    LammpsPositions.complete(frame, context);
    return true;
  }

  /** Adds what only the numbers before scaling say. */
  private void addFromStored(VariableReader reader, Frame frame) {
    Variable variable = reader.variable;
    if (!values.containsKey(variable.name()) || !variable.type().element.isFloat()) {
      return;
    }
    if (variable.name().equals(Channel.VELOCITIES) && variable.isScaled()) {
      Optional.ofNullable(ScaleRounding.of(reader.stored(), variable.number(Amber.SCALE, 1)))
          .ifPresent(frame::put);
    } else if (variable.name().equals(Amber.TIME)
        && header.program().equals(Amber.LAMMPS)
        && variable.attributes().containsKey(Amber.SCALE)
        && frame.step().isEmpty()) {
      // LAMMPS stores the step, with the step size as its scale. Floats count exactly up to 2^24.
      double step = reader.stored().doubles()[0];
      if (step == Math.rint(step)
          && Math.abs(step) <= (variable.type() == NcType.FLOAT ? 0x1p24 : 0x1p53)) {
        frame.setStep((long) step);
      }
    }
  }

  /** Frames beyond the stated count are real: a writer that was killed had not yet counted them. */
  private boolean startRecord(long ordinal) throws IOException {
    long gap = sliced.get(0).variable.begin() + ordinal * recordBytes - in.position();
    if (gap > 0 && ordinal >= header.records()) {
      // The file may end anywhere in the padding before a record that it does not have.
      for (long left = gap; left > 0 && !in.atEnd(); left--) {
        in.discard(1);
      }
    } else if (gap > 0) {
      in.discard(gap);
    }
    if (!in.atEnd()) {
      return true;
    }
    if (ordinal < header.records()) {
      throw new EOFException("its header states " + header.records() + " frames");
    }
    if (ordinal > header.records() && header.records() != Header.STREAMING) {
      context.warn(
          "the header states " + header.records() + " frames, but the file has " + ordinal);
    }
    return false;
  }

  private void read(List<VariableReader> readers, long shift) throws IOException {
    for (VariableReader reader : readers) {
      String name = reader.variable.name();
      long gap = reader.variable.begin() + shift - in.position();
      if (gap < 0) {
        throw context.errorAtByte(in.position(), "the variable " + name + " overlaps other data");
      }
      in.discard(gap);
      Values read = reader.read(in);
      if (read == null) {
        values.remove(name);
      } else {
        values.put(name, read);
      }
    }
  }

  @Override
  public void close() {}
}
