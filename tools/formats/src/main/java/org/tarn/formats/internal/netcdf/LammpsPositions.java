package org.tarn.formats.internal.netcdf;

import java.lang.reflect.Array;
import java.util.List;
import java.util.stream.IntStream;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.ReadContext;

/**
 * Finds positions where LAMMPS dumped other columns than x, y and z. It makes a variable of each
 * kind of column, and leaves the components that were not dumped unwritten.
 */
final class LammpsPositions {
  private static final List<String> KINDS =
      List.of(Channel.POSITIONS, Amber.UNWRAPPED, Amber.SCALED);

  private LammpsPositions() {}

  static void complete(Frame frame, ReadContext context) {
    List<Values> kinds =
        KINDS.stream()
            .flatMap(name -> frame.get(name).stream())
            .filter(v -> v.channel().variesByAtom() && v.channel().components() == 3)
            .filter(v -> v.channel().type().isFloat())
            .toList();
    Values whole =
        kinds.stream().filter(v -> has(v, 0) && has(v, 1) && has(v, 2)).findFirst().orElse(null);
    List<Values> chosen = whole == null ? kinds : List.of(whole);
    if (chosen.isEmpty()) {
      return;
    }
    Channel first = chosen.get(0).channel();
    Values partial = kinds.get(0);
    if (whole != null
        && !whole.equals(partial)
        && partial.channel().name().equals(Channel.POSITIONS)) {
      Channel channel = partial.channel();
      frame.put(
          Channel.perAtom(Amber.COORDINATES, channel.type(), 3, channel.unit()), partial.array());
    }
    if (first.name().equals(Amber.SCALED)) {
      fromFractions(chosen.get(0), frame, context);
    } else if (whole == null) {
      frame.put(asPositions(first), merged(chosen, context));
    } else if (frame.get(Channel.POSITIONS).isEmpty()) {
      frame.remove(first.name()).put(asPositions(first), whole.array());
    } else if (!first.name().equals(Channel.POSITIONS)) {
      frame.put(asPositions(first), whole.array());
    }
  }

  private static Channel asPositions(Channel like) {
    return Channel.perAtom(Channel.POSITIONS, like.type(), 3, like.unit());
  }

  private static boolean has(Values values, int axis) {
    for (int i = axis; i < values.length(); i += 3) {
      if (Array.getDouble(values.array(), i) != NcType.FLOAT.fill) {
        return true;
      }
    }
    return false;
  }

  private static Object merged(List<Values> kinds, ReadContext context) {
    double[] merged = new double[kinds.get(0).length()];
    for (int axis = 0; axis < 3; axis++) {
      double[] source = null;
      for (Values kind : kinds) {
        boolean serves = has(kind, axis) && !kind.channel().name().equals(Amber.SCALED);
        source = source == null && serves ? kind.doubles() : source;
      }
      if (source == null) {
        context.warn(
            "the atoms have no unscaled " + "xyz".charAt(axis) + " coordinate; it is taken as 0");
      }
      for (int i = axis; source != null && i < merged.length; i += 3) {
        merged[i] = source[i];
      }
    }
    Values wide =
        Values.of(Channel.perAtom(Channel.POSITIONS, ElementType.F64, 3, Units.UNKNOWN), merged);
    return kinds.get(0).channel().type() == ElementType.F32 ? wide.floats() : merged;
  }

  private static void fromFractions(Values scaled, Frame frame, ReadContext context) {
    UnitCell cell = frame.cell().orElse(null);
    int edges = has(scaled, 2) ? 3 : 2;
    // LAMMPS gives an edge that is not periodic the length 0.
    if (cell == null
        || !IntStream.range(0, edges)
            .allMatch(edge -> has(scaled, edge) && cell.isPeriodic(edge))) {
      context.warn(
          "scaled coordinates give no positions, since the file lacks an edge of the cell");
      return;
    }
    double[] fractions = scaled.doubles();
    double[] vectors = cell.vectors();
    double[] origin = cell.origin();
    double[] positions = new double[fractions.length];
    for (int i = 0; i < positions.length; i++) {
      int axis = i % 3;
      positions[i] = axis < edges ? origin[axis] : 0;
      for (int edge = 0; edge < edges; edge++) {
        positions[i] += fractions[i - axis + edge] * vectors[3 * edge + axis];
      }
    }
    frame.put(Channel.perAtom(Channel.POSITIONS, ElementType.F64, 3, cell.unit()), positions);
  }
}
