package org.tarn.formats.internal.h5md;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.data.ElementType;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.hdf5.Hdf5File;

/** The box of a group of particles: three lengths or three edge vectors, and which are periodic. */
final class H5mdBox {
  /** H5MD says "none", its drafts said "nonperiodic", and some programs write booleans. */
  private static final Set<String> OPEN = Set.of("none", "nonperiodic", "false");

  final @Nullable Element edges;
  private final Hdf5File file;
  private final String unit;
  private final boolean[] periodic = {true, true, true};
  private final @Nullable UnitCell ofAttribute;

  H5mdBox(Hdf5File file, String path, String lengthUnit, ReadContext context) throws IOException {
    this.file = file;
    List<Object> boundary = file.attributes(path).getOrDefault("boundary", List.of());
    for (int edge = 0; edge < Math.min(3, boundary.size()); edge++) {
      periodic[edge] =
          !OPEN.contains(String.valueOf(boundary.get(edge)).strip().toLowerCase(Locale.ROOT));
    }
    edges = Element.at(file, path + "/edges");
    String stated = edges == null ? Units.UNKNOWN : edges.unit();
    unit =
        stated.equals(Units.UNKNOWN)
            ? lengthUnit
            : context.unit("the cell", stated, UnitSystem::length);
    if (edges != null) {
      int count = edges.value.count(edges.firstDimension());
      if ((count != 3 && count != 9) || edges.value.type().element() == ElementType.TEXT) {
        throw file.error(edges.path + " must have 3 or 9 numbers");
      }
      edges.use();
    }
    // Drafts of H5MD kept a fixed box in an attribute.
    Object[] fixed = file.attributes(path).getOrDefault("edges", List.of()).toArray();
    boolean fits = Arrays.stream(fixed).allMatch(Number.class::isInstance);
    ofAttribute = fits && (fixed.length == 3 || fixed.length == 9) ? cell(fixed) : null;
  }

  /** Returns the cell of a file that has no {@link #edges}. */
  @Nullable UnitCell fixedCell() {
    return ofAttribute;
  }

  /** Returns the cell of a sample; null if it is all zero. */
  @Nullable UnitCell cell(Object numbers) throws IOException {
    double[] vectors = new double[9];
    int count = Array.getLength(numbers);
    for (int i = 0; i < count; i++) {
      vectors[count == 3 ? 4 * i : i] = ((Number) Array.get(numbers, i)).doubleValue();
    }
    if (!Arrays.stream(vectors).allMatch(Double::isFinite)) {
      throw file.error("the box has the edges " + Arrays.toString(vectors));
    }
    return Arrays.stream(vectors).allMatch(value -> value == 0)
        ? null
        : UnitCell.of(vectors, unit).withPeriodic(periodic[0], periodic[1], periodic[2]);
  }
}
