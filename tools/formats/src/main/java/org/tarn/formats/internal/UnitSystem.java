package org.tarn.formats.internal;

import java.util.Arrays;
import java.util.Locale;
import org.tarn.data.Channel;
import org.tarn.data.Units;
import org.tarn.util.Spelling;

/** The unit systems of LAMMPS, and that of GROMACS. */
public enum UnitSystem {
  REAL("angstrom", "fs", "angstrom/fs", "kcal/mol/angstrom"),
  METAL("angstrom", "ps", "angstrom/ps", "eV/angstrom"),
  LJ(Units.REDUCED, Units.REDUCED, Units.REDUCED, Units.REDUCED),
  SI("m", "s", "m/s", "J/m"),
  CGS("cm", "s", "cm/s", "dyne"),
  ELECTRON("bohr", "fs", "bohr/atu", "hartree/bohr"),
  MICRO("um", "us", "um/us", "pg*um/us/us"),
  NANO("nm", "ns", "nm/ns", "ag*nm/ns/ns"),
  GROMACS("nm", "ps", "nm/ps", "kJ/mol/nm");

  private final String length;
  private final String time;
  private final String velocity;
  private final String force;

  UnitSystem(String length, String time, String velocity, String force) {
    this.length = length;
    this.time = time;
    this.velocity = velocity;
    this.force = force;
  }

  /** Returns the system with a label, or throws {@link IllegalArgumentException}. */
  public static UnitSystem named(String label) {
    for (UnitSystem system : values()) {
      if (system.label().equalsIgnoreCase(label)) {
        return system;
      }
    }
    throw new IllegalArgumentException(
        "there is no unit system "
            + Spelling.withChoices(label, Arrays.stream(values()).map(UnitSystem::label).toList()));
  }

  /** Returns the name as LAMMPS spells it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the unit of positions and cells. */
  public String length() {
    return length;
  }

  /** Returns the unit of time. */
  public String time() {
    return time;
  }

  /** Returns the unit of velocities. */
  public String velocity() {
    return velocity;
  }

  /** Returns the unit of positions, velocities or forces by channel name; else "unknown". */
  public String of(String channel) {
    return switch (channel) {
      case Channel.POSITIONS -> length;
      case Channel.VELOCITIES -> velocity;
      case Channel.FORCES -> force;
      default -> Units.UNKNOWN;
    };
  }

  /** Returns the unit of forces. */
  public String force() {
    return force;
  }
}
