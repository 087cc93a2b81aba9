package org.tarn.formats.internal.lammps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tarn.data.Channel;

/**
 * Which channel each column of a dump belongs to. Positions, velocities and forces take three
 * columns; every other column is a channel of its own name.
 */
final class Header {
  static final List<String> POSITIONS = List.of("x", "y", "z");
  static final List<String> VELOCITIES = List.of("vx", "vy", "vz");
  static final List<String> FORCES = List.of("fx", "fy", "fz");
  private static final List<String> UNWRAPPED = List.of("xu", "yu", "zu");
  private static final List<String> SCALED = List.of("xs", "ys", "zs");
  private static final List<String> SCALED_UNWRAPPED = List.of("xsu", "ysu", "zsu");
  private static final List<List<String>> KINDS =
      List.of(POSITIONS, UNWRAPPED, SCALED, SCALED_UNWRAPPED);

  /** A column's place: one of three components of a channel, or the only one. */
  record Target(String column, String channel, int component, int components) {}

  private final List<Target> targets = new ArrayList<>();
  private final List<String> positions;

  Header(List<String> names) {
    List<String> inSpace = positionColumns(names, 3);
    // A simulation in two dimensions may leave out z.
    positions = inSpace.isEmpty() ? positionColumns(names, 2) : inSpace;
    Map<String, Target> grouped = new HashMap<>();
    group(isScaled() ? List.of() : positions, Channel.POSITIONS, grouped);
    group(names.containsAll(VELOCITIES) ? VELOCITIES : List.of(), Channel.VELOCITIES, grouped);
    group(names.containsAll(FORCES) ? FORCES : List.of(), Channel.FORCES, grouped);
    Map<String, Integer> seen = new HashMap<>();
    for (String name : names) {
      int copy = seen.merge(name, 1, Integer::sum);
      Target own = new Target(name, copy == 1 ? name : name + "." + copy, 0, 1);
      targets.add(copy == 1 ? grouped.getOrDefault(name, own) : own);
    }
  }

  /** Prefers columns of one kind. A slab may be unwrapped in its plane alone: xu yu z. */
  private static List<String> positionColumns(List<String> names, int axes) {
    for (List<String> kind : KINDS) {
      if (names.containsAll(kind.subList(0, axes))) {
        return kind.subList(0, axes);
      }
    }
    List<String> mixed =
        IntStream.range(0, axes)
            .mapToObj(
                axis ->
                    KINDS.stream().map(kind -> kind.get(axis)).filter(names::contains).findFirst())
            .flatMap(Optional::stream)
            .toList();
    return mixed.size() == axes ? mixed : List.of();
  }

  private static void group(List<String> columns, String channel, Map<String, Target> grouped) {
    for (int axis = 0; axis < columns.size(); axis++) {
      grouped.put(columns.get(axis), new Target(columns.get(axis), channel, axis, 3));
    }
  }

  List<Target> targets() {
    return targets;
  }

  /** Returns the two or three columns that give positions, or none. */
  List<String> positions() {
    return positions;
  }

  /** Returns whether positions must be computed from fractions of the cell's edges. */
  boolean isScaled() {
    return positions.stream().anyMatch(Header::isScaled);
  }

  /** Returns whether the columns of the positions are of several kinds, as in xu yu z. */
  boolean isMixed() {
    return KINDS.stream().noneMatch(kind -> kind.containsAll(positions));
  }

  static boolean isScaled(String column) {
    return SCALED.contains(column) || SCALED_UNWRAPPED.contains(column);
  }
}
