package org.tarn.formats.internal.netcdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tarn.data.Channel;
import org.tarn.data.FrameSource;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.hdf5.Hdf5Array;
import org.tarn.formats.internal.hdf5.Hdf5File;
import org.tarn.formats.internal.netcdf.Header.Attribute;

/**
 * NetCDF-4. Each variable and each dimension is an HDF5 array, and a variable lists the addresses
 * of its dimensions in an attribute.
 */
public final class Netcdf4File {
  private static final String SCALE_CLASS = "DIMENSION_SCALE";

  /** cpptraj's {@code icompress} stores whole numbers: the values times {@code icompressfac}. */
  private static final Map<String, String> ROUNDED =
      Map.of(
          "compressedpos", Amber.COORDINATES,
          "compressedvel", Channel.VELOCITIES,
          "compressedfrc", Channel.FORCES);

  private Netcdf4File() {}

  /** Returns whether a file has NetCDF's dimension {@code atom}. */
  public static boolean recognises(Hdf5File file) {
    return file.text(Amber.ATOM, "CLASS").equals(SCALE_CLASS);
  }

  /** Starts reading. */
  public static FrameSource read(Hdf5File file, ReadContext context) throws IOException {
    List<Hdf5Array> arrays = new ArrayList<>();
    Map<Long, String> names = new HashMap<>();
    for (String path : file.members("")) {
      Hdf5Array array = file.array(path);
      if (array != null) {
        arrays.add(array);
        names.put(array.address(), path);
      }
    }
    Hdf5Records records = new Hdf5Records(file);
    for (Hdf5Array array : arrays) {
      String name = array.path().replaceFirst("^_nc4_non_coord_", "");
      List<String> dimensions = dimensions(file, array, names);
      if (Amber.LABELS.contains(name)
          || file.text(array.path(), "NAME").startsWith("This is a netCDF dimension but not")) {
        file.use(array.path());
      } else if (dimensions.size() == array.rank() && dimensions.lastIndexOf(Amber.FRAME) < 1) {
        Map<String, Attribute> attributes = records.attributes(array.path());
        records.add(array, unrounded(name, attributes), dimensions, attributes);
      } else if (name.equals(Amber.COORDINATES)) {
        throw file.error("the first dimension of the coordinates is not the frame");
      }
    }
    return records.frames(context);
  }

  /** As in a classic file, an unlimited first dimension counts frames, whatever its name. */
  private static List<String> dimensions(Hdf5File file, Hdf5Array array, Map<Long, String> names) {
    List<String> dimensions = new ArrayList<>();
    if (file.text(array.path(), "CLASS").equals(SCALE_CLASS)) {
      dimensions.add(array.path());
    }
    for (Object address : file.attributes(array.path()).getOrDefault("DIMENSION_LIST", List.of())) {
      dimensions.add(address instanceof Long at ? names.getOrDefault(at, "") : "");
    }
    boolean hasFrames = file.array(Amber.FRAME) != null;
    if (!hasFrames
        && !dimensions.isEmpty()
        && array.canGrow()
        && !dimensions.get(0).equals(Amber.ATOM)) {
      dimensions.set(0, Amber.FRAME);
    }
    return dimensions;
  }

  /** Returns the name that the convention has for a variable, and gives it the scale it needs. */
  private static String unrounded(String name, Map<String, Attribute> attributes) {
    Attribute factor = attributes.get("icompressfac");
    String standard = ROUNDED.get(name);
    if (factor == null || standard == null) {
      return name;
    }
    double implied = standard.equals(Channel.VELOCITIES) ? Amber.VELOCITY_SCALE : 1;
    double scale =
        attributes.getOrDefault(Amber.SCALE, new Attribute("", implied)).number() / factor.number();
    attributes.put(Amber.SCALE, new Attribute(Double.toString(scale), scale));
    attributes.putIfAbsent(
        Amber.UNITS, Attribute.of(Amber.STANDARD_UNITS.getOrDefault(standard, "")));
    return standard;
  }
}
