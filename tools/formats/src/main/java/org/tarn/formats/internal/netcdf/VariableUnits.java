package org.tarn.formats.internal.netcdf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tarn.data.Channel;
import org.tarn.data.Units;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.netcdf.Header.Attribute;
import org.tarn.formats.internal.netcdf.Header.Variable;

/**
 * The units of a file's variables. Many programs claim the Amber convention without its units, so
 * what a file leaves out follows from what it states and from the program that wrote it.
 */
final class VariableUnits {
  private static final Pattern AMBER_PROGRAM = Pattern.compile("(?i)sander|pmemd|ptraj|leap|amber");

  static final String ASE = "ASE";

  /** ASE labels none of these but the coordinates, to which it gives the label of a velocity. */
  static final Map<String, String> ASE_UNITS =
      Map.of(
          Amber.COORDINATES, Units.ANGSTROM,
          Channel.VELOCITIES, "angstrom/ase_t",
          Channel.FORCES, "eV/angstrom");

  private final ReadContext context;
  private final String program;
  private final Map<String, String> stated = new HashMap<>();

  VariableUnits(Header header, ReadContext context) {
    this.context = context;
    program = header.program();
    for (Variable variable : header.variables()) {
      Attribute label = variable.attributes().get(Amber.UNITS);
      if (label != null && !Amber.unit(label.text()).isEmpty()) {
        stated.put(variable.name(), Amber.unit(label.text()));
      }
    }
  }

  String of(Variable variable) {
    String name = variable.name();
    String label = stated.get(name);
    if (name.equals(Amber.ANGLES)) {
      return label == null ? "degree" : label;
    }
    if (!Amber.STANDARD_UNITS.containsKey(name) && !name.equals(Amber.UNWRAPPED)) {
      return label != null
          ? label
          : variable.type().element.isFloat() || variable.isScaled() ? Units.UNKNOWN : Units.NONE;
    }
    String unit = context.unit(name, inFile(variable), system -> Amber.unitIn(system, name));
    if (!unit.equals(Units.UNKNOWN)) {
      return unit;
    }
    boolean isLength = Amber.unitIn(UnitSystem.METAL, name).equals(Units.ANGSTROM);
    if (isLength && !program.equals(Amber.LAMMPS)) {
      context.warn(
          "the file states no unit of length; angstrom is assumed, unless --units is given");
      return Units.ANGSTROM;
    }
    context.warn("the file states no unit for " + name + "; name the unit system with --units");
    return unit;
  }

  private String inFile(Variable variable) {
    String name = variable.name();
    String label = stated.get(name);
    String standard = Amber.unit(Amber.STANDARD_UNITS.getOrDefault(name, Units.ANGSTROM));
    if (label != null && Units.factor(label, standard).isPresent()) {
      return label;
    }
    Optional<String> implied = Optional.empty();
    if (program.equals(ASE)) {
      implied = Optional.ofNullable(ASE_UNITS.get(name));
    } else if (program.equals(Amber.LAMMPS)) {
      implied =
          length()
              .flatMap(unit -> lammpsStyle(stated.getOrDefault(Amber.TIME, ""), unit))
              .map(system -> Amber.unitIn(system, name));
    } else if (label == null
        && (AMBER_PROGRAM.matcher(program).find()
            || Amber.isVelocityScale(variable.number(Amber.SCALE, 1)))) {
      implied = Optional.of(standard);
    }
    return implied
        .or(() -> Optional.ofNullable(label))
        .or(() -> standard.equals(Units.ANGSTROM) ? length() : Optional.empty())
        .orElse(Units.UNKNOWN);
  }

  /** LAMMPS always labels the time and the cell, and no two of its styles share both units. */
  static Optional<UnitSystem> lammpsStyle(String time, String length) {
    return Arrays.stream(UnitSystem.values())
        .filter(system -> system.time().equals(time) && system.length().equals(length))
        .findFirst();
  }

  private Optional<String> length() {
    return Stream.of(Amber.LENGTHS, Amber.COORDINATES, Amber.UNWRAPPED)
        .map(stated::get)
        .filter(
            unit ->
                unit != null
                    && (unit.equals(Units.REDUCED)
                        || Units.factor(unit, Units.ANGSTROM).isPresent()))
        .findFirst();
  }
}
