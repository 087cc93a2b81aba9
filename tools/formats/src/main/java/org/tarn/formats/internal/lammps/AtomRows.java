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
  private final IdOrder idOrder;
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
    idOrder = new IdOrder(context);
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
    Column ids = columns.get("id");
    int[] order = ids == null ? null : idOrder.of(ids.values(count).longs(), firstLine);
    rows.putInto(frame.reset(count).setCell(cell), order);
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

  private void computePositions(List<String> scaled, UnitCell cell, Frame frame) {
    if (computed.length != 3 * frame.atomCount()) {
      computed = new double[3 * frame.atomCount()];
    }
    double[] origin = cell.origin();
    double[] vectors = cell.vectors();
    for (int i = 0; i < computed.length; i++) {
      computed[i] = i % 3 < scaled.size() ? origin[i % 3] : 0;
    }
    for (int edge = 0; edge < scaled.size(); edge++) {
      double[] fractions = frame.get(scaled.get(edge)).orElseThrow().doubles();
      for (int i = 0; i < computed.length; i++) {
        computed[i] += fractions[i / 3] * vectors[3 * edge + i % 3];
      }
    }
    if (computedPositions == null) {
      computedPositions = new Column(Channel.POSITIONS, ElementType.F64, 3, cell.unit());
    }
    frame.put(computedPositions.exact(computed));
  }
}
