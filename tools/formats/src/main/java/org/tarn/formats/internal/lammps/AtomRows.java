package org.tarn.formats.internal.lammps;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.lammps.Header.Target;
import org.tarn.formats.internal.text.Column;
import org.tarn.formats.internal.text.Fields;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;
import org.tarn.formats.internal.text.Rows;
import org.tarn.formats.internal.text.StatedUnits;

/** Reads the lines of the item ATOMS into channels, in the order of the atoms' ids. */
final class AtomRows {
  private final ReadContext context;
  private final LineReader lines;
  private final Line line;
  private final Fields fields;
  private final StatedUnits units;
  private final Rows rows;

  private final Map<String, Column> columns = new HashMap<>();
  private double[] computed = new double[0];
  private @Nullable Column computedPositions;

  AtomRows(ReadContext context, LineReader lines, StatedUnits units) {
    this.context = context;
    this.lines = lines;
    this.units = units;
    line = lines.line();
    fields = new Fields(line);
    rows =
        new Rows(context, line, Set.of(LammpsFormat.COLUMNS.name(), LammpsFormat.BOUNDARY.name()));
  }

  /** Resets a frame and gives it the atoms and the cell. */
  void read(Header header, int count, @Nullable UnitCell cell, Frame frame) throws IOException {
    if (header.isScaled() && cell == null) {
      throw line.error("scaled positions need the item BOX BOUNDS");
    }
    long firstLine = line.number() + 1;
    Column flat = null;
    for (int atom = 0; atom < count; atom++) {
      lines.require("an atom");
      if (atom == 0) {
        layOut(header, true);
        flat = header.positions().size() == 2 ? columns.get(Channel.POSITIONS) : null;
      }
      rows.read(atom);
      if (flat != null) {
        flat.set(line, atom, 2, 0);
      }
    }
    if (count == 0) {
      layOut(header, false);
    }
    rows.putInto(
        frame.reset(count).setCell(cell),
        (id, first, second) -> {
          throw context.errorAtLine(
              firstLine + second,
              "the atom id " + id + " is already on line " + (firstLine + first));
        });
    if (header.isScaled() && cell != null) {
      computePositions(header.positions(), cell, frame);
    }
    if (header.positions().size() == 2) {
      context.warn("the atoms have no z coordinate; it is taken as 0");
    }
  }

  private void layOut(Header header, boolean hasAtom) throws IOException {
    if (hasAtom) {
      fields.split(header.targets().size(), "an atom");
    }
    rows.clear();
    columns.clear();
    for (int field = 0; field < header.targets().size(); field++) {
      Target target = header.targets().get(field);
      Column column = columns.get(target.channel());
      if (column == null || target.components() == 1) {
        ElementType type = type(target, hasAtom ? field : -1);
        if (type == null) {
          continue;
        }
        String unit = type.isFloat() ? unit(target.channel()) : Units.NONE;
        column =
            rows.add(
                Channel.perAtom(rows.checked(target.channel()), type, target.components(), unit));
        columns.put(target.channel(), column);
      } else if (column.channel().components() == 1) {
        throw line.error("a column cannot be named " + target.channel());
      }
      rows.addField(column, target.component());
    }
  }

  /** Types may be numbers or labels. Such a column is typed by the first value that it has. */
  private @Nullable ElementType type(Target target, int field) {
    String name = target.column();
    Column known = rows.known(target.channel());
    if (name.equals("id") || name.equals("mol")) {
      return ElementType.I64;
    } else if (name.matches("proc(p1)?|i[xyz]|i2?_.*")) {
      return ElementType.I32;
    } else if (name.equals("element") || name.equals("typelabel")) {
      return ElementType.TEXT;
    } else if (name.matches("[vf]?[xyz]s?u?")) {
      return ElementType.F64;
    } else if (known != null) {
      return known.channel().type();
    } else if (field < 0) {
      return null;
    } else if (!fields.isDecimal(field)) {
      return ElementType.TEXT;
    }
    return name.equals("type") ? ElementType.I32 : ElementType.F64;
  }

  private String unit(String channel) {
    return switch (channel) {
      case Channel.POSITIONS, "x", "y", "z", "xu", "yu", "zu", "radius", "diameter" ->
          units.of(UnitSystem::length);
      case Channel.VELOCITIES, "vx", "vy", "vz" -> units.of(UnitSystem::velocity);
      case Channel.FORCES, "fx", "fy", "fz" -> units.of(UnitSystem::force);
      case "xs", "ys", "zs", "xsu", "ysu", "zsu" -> Units.NONE;
      case "q" -> units.of(AtomRows::chargeUnit);
      default -> Units.UNKNOWN;
    };
  }

  private static String chargeUnit(UnitSystem system) {
    return switch (system) {
      case LJ -> Units.REDUCED;
      case SI -> "C";
      case CGS -> "statC";
      case MICRO -> "pC";
      default -> "e";
    };
  }

  /** The cell is triangular, so each axis depends only on the fractions of later ones. */
  private void computePositions(List<String> names, UnitCell cell, Frame frame) throws IOException {
    double[] origin = cell.origin();
    double[] vectors = cell.vectors();
    if (!names.stream().allMatch(Header::isScaled)
        && !CellGeometry.hasStandardOrientation(vectors)) {
      throw line.error("in a general triclinic cell, all of x, y and z must be scaled, or none");
    }
    double[][] given = new double[names.size()][];
    double[][] fractions = new double[names.size()][];
    for (int axis = names.size() - 1; axis >= 0; axis--) {
      given[axis] = frame.get(names.get(axis)).orElseThrow().doubles();
      fractions[axis] =
          Header.isScaled(names.get(axis))
              ? given[axis]
              : fractionsOf(given[axis], axis, fractions, cell);
    }
    if (computed.length != 3 * frame.atomCount()) {
      computed = new double[3 * frame.atomCount()];
    }
    for (int axis = 0; axis < 3; axis++) {
      boolean isGiven = axis < names.size() && !Header.isScaled(names.get(axis));
      for (int atom = 0; atom < frame.atomCount(); atom++) {
        double sum = axis < names.size() ? origin[axis] : 0;
        for (int edge = 0; edge < names.size(); edge++) {
          sum += fractions[edge][atom] * vectors[3 * edge + axis];
        }
        computed[3 * atom + axis] = isGiven ? given[axis][atom] : sum;
      }
    }
    if (computedPositions == null) {
      computedPositions = new Column(Channel.POSITIONS, ElementType.F64, 3, cell.unit());
    }
    frame.put(computedPositions.exact(computed));
  }

  private static double[] fractionsOf(
      double[] coordinates, int axis, double[][] later, UnitCell cell) {
    double origin = cell.origin()[axis];
    double[] vectors = cell.vectors();
    double[] fractions = new double[coordinates.length];
    for (int atom = 0; atom < fractions.length; atom++) {
      double rest = coordinates[atom] - origin;
      for (int edge = axis + 1; edge < later.length; edge++) {
        rest -= later[edge][atom] * vectors[3 * edge + axis];
      }
      fractions[atom] = vectors[4 * axis] == 0 ? 0 : rest / vectors[4 * axis];
    }
    return fractions;
  }
}
