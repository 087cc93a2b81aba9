package org.tarn.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Builds NetCDF files of two atoms whose variables are floats with a frame dimension. */
final class NetcdfFile {
  static final double FILL = 9.9692099683868690e+36;

  private record Variable(String name, Map<String, ?> attributes, List<double[]> frames) {}

  private final int version;
  private final List<Variable> variables = new ArrayList<>();
  long frames = 2;
  long atoms = 2;

  /** Bytes that the header claims before the data, and that {@link #toArray} leaves out. */
  long gap;

  NetcdfFile(int version) {
    this.version = version;
  }

  /** Adds a variable of 1, 3 or 6 numbers per frame: a scalar, a vector or a vector per atom. */
  NetcdfFile with(String name, Map<String, ?> attributes, double[] first, double[] second) {
    variables.add(new Variable(name, attributes, List.of(first, second)));
    return this;
  }

  byte[] header() {
    return header(header(0).length + gap);
  }

  byte[] data() {
    Bytes data = Bytes.bigEndian();
    variables.forEach(variable -> data.floats(variable.frames().get(0)));
    variables.forEach(variable -> data.floats(variable.frames().get(1)));
    return data.toArray();
  }

  byte[] toArray() {
    return Bytes.bigEndian().raw(header()).raw(data()).toArray();
  }

  private byte[] header(long dataStart) {
    Bytes file = Bytes.bigEndian().text("CDF" + (char) version);
    count(count(file, frames).ints(10), 3);
    count(name(file, "frame"), 0);
    count(name(file, "atom"), atoms);
    count(name(file, "spatial"), 3);
    attributes(file, Map.of("Conventions", "AMBER"));
    count(file.ints(11), variables.size());
    long begin = dataStart;
    for (Variable variable : variables) {
      int length = variable.frames().get(0).length;
      long[] shape =
          length == 1 ? new long[] {0} : length == 3 ? new long[] {0, 2} : new long[] {0, 1, 2};
      count(count(name(file, variable.name()), shape.length), shape);
      attributes(file, variable.attributes());
      count(file.ints(5), 4L * length).integers(version == 1 ? 4 : 8, begin);
      begin += 4L * length;
    }
    return file.toArray();
  }

  private void attributes(Bytes file, Map<String, ?> attributes) {
    count(file.ints(attributes.isEmpty() ? 0 : 12), attributes.size());
    attributes.forEach(
        (key, value) -> {
          if (value instanceof Double number) {
            count(name(file, key).ints(6), 1).reals(8, number);
          } else {
            name(name(file, key).ints(2), value.toString());
          }
        });
  }

  private Bytes name(Bytes file, String name) {
    return count(file, name.length()).text(name).raw(new byte[-name.length() & 3]);
  }

  private Bytes count(Bytes file, long... values) {
    return file.integers(version == 5 ? 8 : 4, values);
  }
}
