package org.tarn.formats.internal.netcdf;

import java.util.List;
import java.util.Map;

/**
 * What a classic NetCDF file declares. Fixed variables follow it; then come the records, each with
 * one slice of every variable whose first dimension is the unlimited one.
 *
 * @param version 1, 2 or 5, or {@link #HDF5}
 * @param records the number of records, or {@link #STREAMING}
 */
record Header(
    int version, long records, Map<String, Attribute> attributes, List<Variable> variables) {
  /** The count of a file whose writer could not go back to set it. */
  static final long STREAMING = -1;

  /** The version of a header that stands for the arrays of an HDF5 file. */
  static final int HDF5 = 0;

  static final int DIMENSION_LIST = 10;
  static final int VARIABLE_LIST = 11;
  static final int ATTRIBUTE_LIST = 12;

  /** A dimension, which is unlimited if its length is 0. */
  record Dimension(String name, long length) {}

  /** An attribute as text, and its first number or NaN. */
  record Attribute(String text, double number) {
    static Attribute of(String text) {
      return new Attribute(text, Double.NaN);
    }
  }

  /** A variable whose data, or first slice, is at the offset {@code begin}. */
  record Variable(
      String name,
      List<Dimension> shape,
      Map<String, Attribute> attributes,
      NcType type,
      long begin) {
    boolean isRecord() {
      return !shape.isEmpty() && shape.get(0).length() == 0;
    }

    /** Returns the number of values in one record or in the whole, at most 2^31 - 1. */
    long count() {
      long count = 1;
      for (Dimension dimension : shape.subList(isRecord() ? 1 : 0, shape.size())) {
        count =
            Math.min(Integer.MAX_VALUE, count * Math.min(Integer.MAX_VALUE, dimension.length()));
      }
      return count;
    }

    long paddedBytes() {
      return (count() * type.size + 3) & ~3L;
    }

    boolean isScaled() {
      return (number(Amber.SCALE, 1) != 1 || number("add_offset", 0) != 0) && type != NcType.CHAR;
    }

    double number(String attribute, double otherwise) {
      Attribute found = attributes.get(attribute);
      return found == null ? otherwise : found.number();
    }
  }

  String program() {
    return attributes.getOrDefault("program", Attribute.of("")).text().strip();
  }

  /** Returns the distance between records. The slices of a lone variable are not padded. */
  long recordBytes() {
    List<Variable> sliced = variables.stream().filter(Variable::isRecord).toList();
    return sliced.size() == 1
        ? sliced.get(0).count() * sliced.get(0).type().size
        : sliced.stream().mapToLong(Variable::paddedBytes).sum();
  }
}
