package org.tarn.formats.internal.netcdf;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tarn.data.FrameSource;
import org.tarn.formats.internal.BlockStream;
import org.tarn.formats.internal.ByteInput;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.hdf5.Attributes;
import org.tarn.formats.internal.hdf5.Hdf5Array;
import org.tarn.formats.internal.hdf5.Hdf5File;
import org.tarn.formats.internal.hdf5.StoredType;
import org.tarn.formats.internal.netcdf.Header.Attribute;
import org.tarn.formats.internal.netcdf.Header.Dimension;
import org.tarn.formats.internal.netcdf.Header.Variable;

/**
 * Lays HDF5 arrays out as the data of a classic file, the fixed variables and then record after
 * record, so that {@link NetcdfReader} gives them the same meaning.
 */
final class Hdf5Records extends BlockStream {
  private static final Set<String> HIDDEN = Set.of("CLASS", "NAME", "DIMENSION_LIST");
  private static final int MAX_VARIABLES = 1024;

  private record Source(Hdf5Array array, Variable variable) {}

  private final Hdf5File file;
  private final List<Source> fixed = new ArrayList<>();
  private final List<Source> sliced = new ArrayList<>();
  private long records;
  private ByteBuffer pending = ByteBuffer.allocate(0);
  private long padding;
  private int nextSource;
  private long nextRow;

  Hdf5Records(Hdf5File file) {
    this.file = file;
  }

  /** Returns the attributes of an object, in a map that may be changed. */
  Map<String, Attribute> attributes(String path) {
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    file.attributes(path)
        .forEach(
            (name, stored) -> {
              // A classic file gives a float attribute the digits of its double, too.
              List<Object> values =
                  stored.stream()
                      .map(v -> v instanceof Float f ? (Object) f.doubleValue() : v)
                      .toList();
              double first =
                  !values.isEmpty() && values.get(0) instanceof Number number
                      ? number.doubleValue()
                      : Double.NaN;
              if (!HIDDEN.contains(name)) {
                attributes.put(name, new Attribute(Attributes.text(values), first));
              }
            });
    return attributes;
  }

  /**
   * Adds a variable, unless it is empty or no channel can have its name.
   *
   * @param dimensions a name for each of the array's; {@link Amber#FRAME} first makes it a record
   */
  void add(Hdf5Array array, String name, List<String> dimensions, Map<String, Attribute> attributes)
      throws IOException {
    boolean isRecord = !dimensions.isEmpty() && dimensions.get(0).equals(Amber.FRAME);
    if (array.count(isRecord ? 1 : 0) == 0 || !name.matches("[^\0]{1,80}")) {
      return;
    }
    if (fixed.size() + sliced.size() == MAX_VARIABLES) {
      throw file.error("there are more than " + MAX_VARIABLES + " variables");
    }
    List<Dimension> shape = new ArrayList<>();
    for (int d = 0; d < dimensions.size(); d++) {
      shape.add(new Dimension(dimensions.get(d), d == 0 && isRecord ? 0 : array.length(d)));
    }
    NcType type = typeOf(array.type());
    if (type == NcType.CHAR && array.type().size() > 1) {
      shape.add(new Dimension("characters", array.type().size()));
    }
    (isRecord ? sliced : fixed)
        .add(new Source(array, new Variable(name, shape, attributes, type, 0)));
    records = Math.max(records, isRecord ? array.length(0) : 0);
    file.use(array.path());
  }

  private static NcType typeOf(StoredType stored) {
    List<NcType> integers =
        stored.isSigned()
            ? List.of(NcType.BYTE, NcType.SHORT, NcType.INT, NcType.INT64)
            : List.of(NcType.UBYTE, NcType.USHORT, NcType.UINT, NcType.UINT64);
    return switch (stored.element()) {
      case F32 -> NcType.FLOAT;
      case F64 -> NcType.DOUBLE;
      case I32, I64 -> integers.get(Integer.numberOfTrailingZeros(stored.size()));
      case TEXT -> NcType.CHAR;
    };
  }

  /** Starts reading the variables that were added. */
  FrameSource frames(ReadContext context) throws IOException {
    List<Variable> variables = new ArrayList<>();
    long begin = 0;
    for (List<Source> sources : List.of(fixed, sliced)) {
      for (Source source : sources) {
        Variable v = source.variable();
        variables.add(new Variable(v.name(), v.shape(), v.attributes(), v.type(), begin));
        begin += v.paddedBytes();
      }
    }
    Header header = new Header(Header.HDF5, records, attributes(""), variables);
    file.use("");
    ByteInput in = new ByteInput(this);
    in.order(ByteOrder.LITTLE_ENDIAN);
    return new NetcdfReader(context, header, in);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (!pending.hasRemaining() && padding == 0 && !advance()) {
      return -1;
    }
    int count = (int) Math.min(length, pending.hasRemaining() ? pending.remaining() : padding);
    if (pending.hasRemaining()) {
      pending.get(target, offset, count);
    } else {
      Arrays.fill(target, offset, offset + count, (byte) 0);
      padding -= count;
    }
    return count;
  }

  private boolean advance() throws IOException {
    if (nextSource < fixed.size()) {
      Source source = fixed.get(nextSource);
      pending = source.array().bytes(nextRow++);
      if (nextRow == source.array().length(0)) {
        padding = paddingOf(source.variable());
        nextSource++;
        nextRow = 0;
      }
      return true;
    }
    if (nextRow == records) {
      return false;
    }
    if (nextSource == fixed.size()) {
      requireWritten(nextRow);
    }
    Source source = sliced.get(nextSource++ - fixed.size());
    pending = source.array().bytes(nextRow);
    padding = sliced.size() == 1 ? 0 : paddingOf(source.variable());
    if (nextSource == fixed.size() + sliced.size()) {
      nextSource = fixed.size();
      nextRow++;
    }
    return true;
  }

  private static long paddingOf(Variable variable) {
    return variable.paddedBytes() - variable.count() * variable.type().size;
  }

  private void requireWritten(long row) throws IOException {
    for (Source source : sliced) {
      if (source.array().has(row)) {
        return;
      }
    }
    throw new EOFException("it has room for frames that were never written");
  }
}
