package org.tarn.formats.internal.netcdf;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.tarn.data.Channel;
import org.tarn.data.Units;
import org.tarn.formats.internal.UnitSystem;

/** The names and units of the Amber convention. */
final class Amber {
  static final String FRAME = "frame";
  static final String ATOM = "atom";
  static final String COORDINATES = "coordinates";
  static final String TIME = "time";
  static final String LENGTHS = "cell_lengths";
  static final String ANGLES = "cell_angles";
  static final String UNITS = "units";
  static final String SCALE = "scale_factor";

  /** Not in the convention: LAMMPS adds the origin, and Tarn the step. */
  static final String ORIGIN = "cell_origin";

  static final String STEP = "step";

  /** What LAMMPS calls the columns xu, yu, zu and xs, ys, zs. */
  static final String UNWRAPPED = "unwrapped_coordinates";

  static final String SCALED = "scaled_coordinates";
  static final String LAMMPS = "LAMMPS";

  /** Amber's programs take stored velocities to be in Å per 1/20.455 ps, whatever the file says. */
  static final double VELOCITY_SCALE = 20.455;

  /** Variables that only name the axes. */
  static final Set<String> LABELS = Set.of("spatial", "cell_spatial", "cell_angular");

  /** Ends the source property that holds the type of a scaled variable. */
  static final String TYPE_SUFFIX = ":type";

  /** The convention's units by variable, as it spells them. */
  static final Map<String, String> STANDARD_UNITS =
      Map.ofEntries(
          Map.entry(COORDINATES, "angstrom"),
          Map.entry(Channel.VELOCITIES, "angstrom/picosecond"),
          Map.entry(Channel.FORCES, "kilocalorie/mole/angstrom"),
          Map.entry(TIME, "picosecond"),
          Map.entry(LENGTHS, "angstrom"),
          Map.entry(ORIGIN, "angstrom"),
          Map.entry(ANGLES, "degree"));

  private static final Map<String, String> TERMS =
      Map.ofEntries(
          Map.entry("angstrom", Units.ANGSTROM),
          Map.entry("nanometer", "nm"),
          Map.entry("micrometer", "um"),
          Map.entry("centimeter", "cm"),
          Map.entry("meter", "m"),
          Map.entry("bohr", "bohr"),
          Map.entry("femtosecond", "fs"),
          Map.entry("picosecond", "ps"),
          Map.entry("nanosecond", "ns"),
          Map.entry("microsecond", "us"),
          Map.entry("second", "s"),
          Map.entry("kilocalorie", "kcal"),
          Map.entry("kcal", "kcal"),
          Map.entry("kilojoule", "kJ"),
          Map.entry("mole", "mol"),
          Map.entry("hartree", "hartree"),
          Map.entry("lj", Units.REDUCED));

  private Amber() {}

  /** Returns Tarn's spelling of a unit. LAMMPS writes such as {@code (Kcal/mol)/angstrom)}. */
  static String unit(String spelling) {
    return Arrays.stream(spelling.replaceAll("[()]", "").strip().split("/", -1))
        .map(term -> TERMS.getOrDefault(term.toLowerCase(Locale.ROOT).replaceAll("s$", ""), term))
        .collect(Collectors.joining("/"));
  }

  /** Returns the unit of a variable in a system that the user named. */
  static String unitIn(UnitSystem system, String variable) {
    return switch (variable) {
      case COORDINATES, UNWRAPPED, LENGTHS, ORIGIN -> system.length();
      case Channel.VELOCITIES -> system.velocity();
      case Channel.FORCES -> system.force();
      case TIME -> system.time();
      default -> Units.UNKNOWN;
    };
  }

  /** Returns whether a scale is {@link #VELOCITY_SCALE} in single or double precision. */
  static boolean isVelocityScale(double scale) {
    return (float) scale == (float) VELOCITY_SCALE;
  }

  static String channelName(String variable) {
    return variable.equals(COORDINATES) ? Channel.POSITIONS : variable;
  }

  static String variableName(String channel) {
    return channel.equals(Channel.POSITIONS) ? COORDINATES : channel;
  }
}
