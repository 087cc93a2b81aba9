package org.tarn.data;

import java.nio.charset.StandardCharsets;

/**
 * A named quantity that frames may hold.
 *
 * @param name 1 to 255 bytes of UTF-8, unique in an archive
 * @param type the type of each component
 * @param components values per atom, or per frame where the channel does not vary by atom; 1 to
 *     65,535
 * @param unit the unit of the values, see {@link Units}
 * @param variesByAtom whether each atom has its own values
 * @param variesByFrame whether the values may change from frame to frame
 */
public record Channel(
    String name,
    ElementType type,
    int components,
    String unit,
    boolean variesByAtom,
    boolean variesByFrame) {
  /** The name of the channel that holds positions. */
  public static final String POSITIONS = "positions";

  /** The name of the channel that holds velocities. */
  public static final String VELOCITIES = "velocities";

  /** The name of the channel that holds forces. */
  public static final String FORCES = "forces";

  /** Checks the name, the unit and the number of components. */
  public Channel {
    requireLabel(name, "channel name");
    requireLabel(unit, "unit");
    if (components < 1 || components > 65_535) {
      throw new IllegalArgumentException(
          "channel " + name + " has " + components + " components; 1 to 65535 are allowed");
    }
  }

  /** Returns the channel of single-precision positions in a unit. */
  public static Channel positions(String unit) {
    return perAtom(POSITIONS, ElementType.F32, 3, unit);
  }

  /** Returns a channel that varies by atom and by frame. */
  public static Channel perAtom(String name, ElementType type, int components, String unit) {
    return new Channel(name, type, components, unit, true, true);
  }

  /** Returns a channel with one value per frame, such as an energy. */
  public static Channel perFrame(String name, ElementType type, int components, String unit) {
    return new Channel(name, type, components, unit, false, true);
  }

  /** Returns this channel with values that never change, such as masses. */
  public Channel constant() {
    return new Channel(name, type, components, unit, variesByAtom, false);
  }

  static void requireLabel(String label, String role) {
    int bytes = label.getBytes(StandardCharsets.UTF_8).length;
    if (bytes < 1 || bytes > 255 || label.indexOf('\0') >= 0) {
      throw new IllegalArgumentException("a " + role + " needs 1 to 255 bytes and no NUL");
    }
  }
}
