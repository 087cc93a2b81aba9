package org.tarn.formats.internal.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Attributes and small arrays, as flat lists and as text. */
public final class Attributes {
  private static final int MAX_VALUES = 1024;
  private static final int MAX_BYTES = 1 << 16;

  /** What HDF5, NetCDF and PyTables note for themselves. */
  private static final Set<String> BOOKKEEPING =
      Set.of(
          "REFERENCE_LIST",
          "_Netcdf4Dimid",
          "_Netcdf4Coordinates",
          "_nc3_strict",
          "PYTABLES_FORMAT_VERSION",
          "EXTDIM",
          "FILTERS",
          "FLAVOR",
          "TITLE",
          "VERSION");

  private Attributes() {}

  static Map<String, List<Object>> of(Node node) {
    Map<String, List<Object>> all = new TreeMap<>();
    for (Attribute attribute : node.getAttributes().values()) {
      if (!BOOKKEEPING.contains(attribute.getName()) && !attribute.isEmpty()) {
        if (attribute.getSizeInBytes() > attribute.getBuffer().capacity()) {
          throw new IllegalStateException("the attribute " + attribute.getName() + " is too short");
        }
        all.put(attribute.getName(), flat(attribute.getData(), new ArrayList<>()));
      }
    }
    return all;
  }

  /** Returns values with blanks between them. */
  public static String text(List<Object> values) {
    return values.stream().map(String::valueOf).collect(Collectors.joining(" "));
  }

  /** Returns the values of a dataset as text, or null if they are too many. */
  static @Nullable String ofSmall(Dataset dataset, @Nullable Hdf5Array array) throws IOException {
    if (Arrays.stream(dataset.getDimensionsAsLong()).anyMatch(n -> n < 0 || n > MAX_VALUES)
        || dataset.getSize() > MAX_VALUES
        || dataset.getSizeInBytes() > MAX_BYTES) {
      return null;
    }
    if (dataset.isEmpty()) {
      return "";
    }
    return text(flat(array == null ? dataset.getData() : array.whole(), new ArrayList<>()));
  }

  private static List<Object> flat(@Nullable Object data, List<Object> into) {
    if (data instanceof Map<?, ?> fields) {
      fields.forEach((name, value) -> flat(value, flat(name + "=", into)));
    } else if (data != null && data.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(data); i++) {
        flat(Array.get(data, i), into);
      }
    } else if (data != null) {
      into.add(data);
    }
    return into;
  }
}
