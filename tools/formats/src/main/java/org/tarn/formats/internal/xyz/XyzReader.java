package org.tarn.formats.internal.xyz;

import java.io.EOFException;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Units;
import org.tarn.formats.internal.IdOrder;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.rescue.Rescue;
import org.tarn.formats.internal.text.Column;
import org.tarn.formats.internal.text.Fields;
import org.tarn.formats.internal.text.IpiTitle;
import org.tarn.formats.internal.text.Line;
import org.tarn.formats.internal.text.LineReader;
import org.tarn.formats.internal.text.Rows;
import org.tarn.formats.internal.text.StatedUnits;
import org.tarn.formats.internal.text.TextChannels;

/** Reads XYZ frames, each with its own columns. */
final class XyzReader implements Rescue.Reader {
  /** The key that names the unit system of velocities, forces and time. */
  static final String UNITS_KEY = "unit_style";

  private final ReadContext context;

  private final LineReader lines;
  private final Line line;
  private final Fields fields;
  private final Rows rows;
  private final StatedUnits units;
  private boolean countIndented;
  private int statedCount = -1;

  XyzReader(ReadContext context) throws IOException {
    this.context = context;
    lines = new LineReader(context);
    line = lines.line();
    fields = new Fields(line);
    rows = new Rows(context, line, Set.of(TextChannels.COMMENT.name()));
    units = new StatedUnits(context);
  }

  /** Free text may say "properties=unknown", so only a list with types describes the columns. */
  static String properties(Comment comment) {
    return comment.value("properties").filter(value -> value.contains(":")).orElse("");
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    if (!lines.nextWithText()) {
      if (countIndented && !line.isTerminated() && line.isBlank()) {
        throw new EOFException();
      }
      return false;
    }
    CountLine first = CountLine.read(line, fields);
    statedCount = first.atoms();
    countIndented = line.at(0) == ' ';
    lines.require("the comment");
    if (!line.isTerminated()) {
      throw line.error("the comment has no line end");
    }
    String text = line.text().stripTrailing();
    Comment comment = new Comment(text);
    if (comment.value(UNITS_KEY).isPresent()) {
      units.state(comment.value(UNITS_KEY).get(), line);
    }
    String properties = properties(comment);
    Dialect dialect = Dialect.of(text, !properties.isEmpty(), first.cell() != null, context);
    UnitCell cell = readCell(first, comment, dialect);
    rows.clear();
    if (properties.isEmpty()) {
      addPlainColumns(dialect);
    } else {
      addProperties(properties);
    }
    for (int atom = 0; atom < first.atoms(); atom++) {
      lines.require("an atom");
      if (atom == 0 && properties.isEmpty()) {
        addUnnamedColumns();
      }
      rows.read(atom);
    }
    rows.putInto(frame.reset(first.atoms()).setCell(cell), IdOrder.warning(context));
    TextChannels.putNote(frame, TextChannels.COMMENT, text);
    comment.step().ifPresent(frame::setStep);
    String timeUnit = units.system().map(UnitSystem::time).orElse(dialect.timeUnit());
    comment.time().ifPresent(time -> frame.setTime(time, timeUnit));
    return true;
  }

  private @Nullable UnitCell readCell(CountLine first, Comment comment, Dialect dialect)
      throws IOException {
    String unit = units.system().map(UnitSystem::length).orElse(dialect.cellUnit());
    IpiTitle ipi = dialect.ipi();
    double[] afterCount = first.cell();
    if (Lattice.isIn(comment)) {
      return Lattice.read(comment, unit, line);
    }
    if (afterCount != null) {
      return UnitCell.of(afterCount, unit);
    }
    return ipi == null ? null : ipi.cell(unit, line);
  }

  @Override
  public Rescue rescue() {
    return new XyzRescue(lines, () -> statedCount);
  }

  private String length() {
    return units.system().map(UnitSystem::length).orElse(Units.ANGSTROM);
  }

  private void addPlainColumns(Dialect dialect) throws IOException {
    String name = dialect.channel();
    String unit = units.system().map(system -> system.of(name)).orElse(dialect.unit());
    if (dialect.ipi() != null) {
      unit = context.unit(name, dialect.unit(), system -> system.of(name));
    }
    addColumn(TextChannels.SPECIES);
    addColumn(vectors(name, unit));
  }

  private void addColumn(Channel channel) throws IOException {
    Column column = rows.add(channel);
    for (int component = 0; component < channel.components(); component++) {
      rows.addField(column, component);
    }
  }

  /** Returns the channel for a property of three real numbers. */
  static String vectorChannel(String property) {
    return switch (property.toLowerCase(Locale.ROOT)) {
      case "pos", "positions" -> Channel.POSITIONS;
      case "vel", "velo", "velocities" -> Channel.VELOCITIES;
      case "force", "forces" -> Channel.FORCES;
      default -> property;
    };
  }

  private void addProperties(String properties) throws IOException {
    String[] parts = properties.split(":", -1);
    for (int i = 0; i < parts.length; i += 3) {
      if (i + 2 >= parts.length
          || !parts[i + 1].matches("[SRILsril]")
          || !parts[i + 2].matches("[1-9]\\d{0,3}")) {
        throw line.error("Properties needs name:type:count for each column, with S, R, I or L");
      }
      int components = Integer.parseInt(parts[i + 2]);
      char type = Character.toUpperCase(parts[i + 1].charAt(0));
      addColumn(channel(rows.checked(parts[i]), type, components));
    }
  }

  private Channel channel(String name, char type, int components) {
    if (type == 'R' && components == 3) {
      String channel = vectorChannel(name);
      return vectors(
          channel,
          channel.equals(Channel.POSITIONS) ? length() : units.of(system -> system.of(channel)));
    }
    return switch (type) {
      case 'S' -> Channel.perAtom(name, ElementType.TEXT, components, Units.NONE);
      case 'I' -> Channel.perAtom(name, ElementType.I64, components, Units.NONE);
      case 'L' -> Channel.perAtom(name, ElementType.I32, components, Column.BOOLEAN);
      default -> Channel.perAtom(name, ElementType.F64, components, Units.UNKNOWN);
    };
  }

  private static Channel vectors(String name, String unit) {
    return Channel.perAtom(name, ElementType.F64, 3, unit);
  }

  /** Fields after the position are named by their place, and typed by the first atom. */
  private void addUnnamedColumns() throws IOException {
    int count = fields.split();
    for (int field = 4; field < count; field++) {
      char type = fields.isDecimal(field) ? 'R' : 'S';
      rows.addField(rows.add(channel("column" + (field + 1), type, 1)), 0);
    }
  }

  @Override
  public void close() {}
}
