package org.tarn.formats.internal.netcdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tarn.data.FrameSource;
import org.tarn.data.Topology;
import org.tarn.data.Units;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.hdf5.Hdf5Array;
import org.tarn.formats.internal.hdf5.Hdf5File;
import org.tarn.formats.internal.netcdf.Header.Attribute;
import org.tarn.formats.internal.topology.MdtrajTopology;

/**
 * MDTraj's HDF5 convention, which is modelled on Amber's: the same arrays, without named
 * dimensions, and a topology as JSON.
 */
public final class MdtrajFile {
  private MdtrajFile() {}

  /** Returns whether a file has the convention's coordinates. */
  public static boolean recognises(Hdf5File file) {
    Hdf5Array coordinates = file.array(Amber.COORDINATES);
    return coordinates != null && coordinates.rank() == 3 && coordinates.length(2) == 3;
  }

  /** Starts reading. */
  public static FrameSource read(Hdf5File file, ReadContext context) throws IOException {
    Hdf5Array coordinates = Objects.requireNonNull(file.array(Amber.COORDINATES));
    long atoms = coordinates.length(1);
    Hdf5Records records = new Hdf5Records(file);
    for (String path : file.members("")) {
      Hdf5Array array = file.array(path);
      if (array != null && path.equals("topology") && array.count(0) == 1) {
        readTopology(file, array, atoms, context);
      } else if (array != null && array.rank() > 0 && array.length(0) == coordinates.length(0)) {
        List<String> dimensions = new ArrayList<>(Collections.nCopies(array.rank(), ""));
        dimensions.set(0, Amber.FRAME);
        if (array.rank() > 1 && array.length(1) == atoms && !path.startsWith("cell_")) {
          dimensions.set(1, Amber.ATOM);
        }
        records.add(array, path, dimensions, withUnits(path, records.attributes(path)));
      } else if (array != null && Amber.STANDARD_UNITS.containsKey(path)) {
        throw file.error(
            (path + " has " + array.length(0) + " frames, and the coordinates have ")
                + coordinates.length(0));
      }
    }
    return records.frames(context);
  }

  /** The convention fixes lengths in nm, and spells units as OpenMM does. */
  private static Map<String, Attribute> withUnits(String name, Map<String, Attribute> attributes) {
    if (name.equals(Amber.COORDINATES)) {
      attributes.putIfAbsent(Amber.UNITS, Attribute.of(Units.NANOMETRE));
    }
    attributes.computeIfPresent(
        Amber.UNITS,
        (key, unit) ->
            Attribute.of(unit.text().replace("_per_", "/").replace("dimensionless", Units.NONE)));
    return attributes;
  }

  private static void readTopology(Hdf5File file, Hdf5Array array, long atoms, ReadContext context)
      throws IOException {
    if (array.row(0) instanceof String[] json) {
      Topology topology = MdtrajTopology.parse(json[0], context);
      if (topology.atomCount() != atoms) {
        throw file.error("the topology has " + topology.atomCount() + " atoms, not " + atoms);
      }
      context.setTopology(topology);
      file.use(array.path());
    }
  }
}
