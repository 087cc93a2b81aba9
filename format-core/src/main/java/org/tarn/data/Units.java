package org.tarn.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Unit names and conversion between them. A unit is a base unit followed by any number of {@code
 * /base}, as in {@code kJ/mol/nm}. Other text is allowed, and converts only to itself.
 */
public final class Units {
  /** Nanometres. */
  public static final String NANOMETRE = "nm";

  /** Ångströms. */
  public static final String ANGSTROM = "angstrom";

  /** Picoseconds. */
  public static final String PICOSECOND = "ps";

  /** The unit of a pure number, an identifier or a text. */
  public static final String NONE = "1";

  /** The unit of values whose source does not give one. */
  public static final String UNKNOWN = "unknown";

  /** Reduced (Lennard-Jones) units. */
  public static final String REDUCED = "reduced";

  private static final int LENGTH = 0;
  private static final int TIME = 1;
  private static final int ENERGY = 2;
  private static final double AVOGADRO = 6.02214076e23;

  /** A base unit's dimension and its size in nm, ps or kJ/mol. */
  private record Base(int dimension, double size) {}

  private static final Map<String, Base> BASES = bases();

  private Units() {}

  private static Map<String, Base> bases() {
    Map<String, Base> bases = new HashMap<>();
    Map.of("m", 1e9, "cm", 1e7, "um", 1e3, "nm", 1.0, "angstrom", 0.1, "pm", 1e-3)
        .forEach((name, size) -> bases.put(name, new Base(LENGTH, size)));
    bases.put("bohr", new Base(LENGTH, 0.0529177210544));
    Map.of("s", 1e12, "us", 1e6, "ns", 1e3, "ps", 1.0, "fs", 1e-3, "akma", 0.04888821)
        .forEach((name, size) -> bases.put(name, new Base(TIME, size)));
    bases.put("au_t", new Base(TIME, 2.4188843265864e-5));
    bases.put("ase_t", new Base(TIME, 1.0180505710759414e-2));
    Map.of("kJ", 1.0, "kcal", 4.184, "J", 1e-3, "eV", 1.602176634e-22, "hartree", 4.3597447222e-21)
        .forEach((name, size) -> bases.put(name, new Base(ENERGY, size * AVOGADRO)));
    return Map.copyOf(bases);
  }

  /** Returns what to multiply a value in one unit by to have it in another, if that is known. */
  public static OptionalDouble factor(String from, String to) {
    if (from.equals(to)) {
      return OptionalDouble.of(1);
    }
    int[] fromPowers = new int[3];
    int[] toPowers = new int[3];
    double factor = size(from, fromPowers) / size(to, toPowers);
    return Double.isNaN(factor) || !Arrays.equals(fromPowers, toPowers)
        ? OptionalDouble.empty()
        : OptionalDouble.of(factor);
  }

  /** Returns the size of a unit, or NaN, and adds up the powers of its dimensions. */
  private static double size(String unit, int[] powers) {
    double size = 1;
    String[] terms = unit.split("/", -1);
    for (int i = 0; i < terms.length; i++) {
      Base base = BASES.get(terms[i]);
      if (i > 0 && terms[i].equals("mol")) {
        size /= AVOGADRO;
      } else if (base == null) {
        return Double.NaN;
      } else {
        powers[base.dimension()] += i == 0 ? 1 : -1;
        size = i == 0 ? base.size() : size / base.size();
      }
    }
    return size;
  }
}
