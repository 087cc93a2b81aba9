package org.tarn.formats.internal.netcdf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.Converter;
import org.tarn.formats.internal.ExactCell;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.netcdf.Header.Attribute;
import org.tarn.formats.internal.netcdf.Header.Dimension;
import org.tarn.formats.internal.netcdf.Header.Variable;

/** Chooses the header of an export from its first frame. */
final class Layout {
  private static final Pattern VALID_NAME = Pattern.compile("\\w[!-.0-~]*");
  private static final Set<String> NOT_CHANNELS =
      Set.of(Amber.TIME, Amber.STEP, Amber.LENGTHS, Amber.ANGLES, Amber.ORIGIN, Amber.COORDINATES);
  private static final Dimension FRAME = new Dimension(Amber.FRAME, 0);
  private static final Dimension SPATIAL = new Dimension("spatial", 3);
  private static final Dimension EDGES = new Dimension("cell_spatial", 3);
  private static final Dimension ANGLES = new Dimension("cell_angular", 3);

  private final Map<String, String> source;
  private final boolean isRestart;
  private final List<Variable> variables = new ArrayList<>();

  private Layout(WriteContext context, boolean isRestart) {

    this.isRestart = isRestart;
    source = context.sourceProperties();
  }

  /** Returns a header with the fixed variables first, as their data must be. */
  static Header of(Frame first, boolean isRestart, WriteContext context) {
    Layout layout = new Layout(context, isRestart);
    layout.addFrameFields(first);
    for (Values values : first.values()) {
      if (canHold(values)) {
        layout.addChannel(values, first.atomCount());
      }
    }
    layout.variables.sort(Comparator.comparing(Variable::isRecord));
    long records = isRestart ? 0 : context.options().frameCount().orElse(Header.STREAMING);
    return new Header(layout.version(), records, layout.attributes(), layout.variables);
  }

  private void addFrameFields(Frame first) {
    add("spatial", false, NcType.CHAR, Map.of(), SPATIAL);
    if (first.time().isPresent()) {
      addStandard(Amber.TIME);
    }
    if (first.step().isPresent()) {
      // CDF-2 has no 64-bit integers, and a double counts to 2^53.
      add(Amber.STEP, true, NcType.DOUBLE, Map.of());
    }
    if (first.cell().isPresent()) {
      add("cell_spatial", false, NcType.CHAR, Map.of(), EDGES);
      add("cell_angular", false, NcType.CHAR, Map.of(), ANGLES, new Dimension("label", 5));
      addStandard(Amber.LENGTHS, EDGES);
      addStandard(Amber.ANGLES, ANGLES);
      if (Arrays.stream(first.cell().get().origin()).anyMatch(value -> value != 0)) {
        addStandard(Amber.ORIGIN, EDGES);
      }
    }
  }

  private void addStandard(String name, Dimension... shape) {
    Attribute unit = Attribute.of(Amber.STANDARD_UNITS.getOrDefault(name, ""));
    add(name, true, NcType.DOUBLE, Map.of(Amber.UNITS, unit), shape);
  }

  /** Returns whether a channel can be a variable: numbers, under a name that is valid and free. */
  static boolean canHold(Values values) {
    Channel channel = values.channel();
    String name = Amber.variableName(channel.name());
    boolean isVector = channel.variesByAtom() && channel.components() == 3;
    return channel.type() != ElementType.TEXT
        && VALID_NAME.matcher(name).matches()
        && !NOT_CHANNELS.contains(channel.name())
        && !Amber.LABELS.contains(name)
        && !ExactCell.isCopy(name)
        && (isVector || !Amber.STANDARD_UNITS.containsKey(name));
  }

  private void addChannel(Values values, int atoms) {
    Channel channel = values.channel();
    String name = Amber.variableName(channel.name());
    boolean isStandard = Amber.STANDARD_UNITS.containsKey(name);
    List<Dimension> shape = new ArrayList<>();
    if (channel.variesByAtom()) {
      shape.add(new Dimension(Amber.ATOM, atoms));
    }
    int components = channel.components();
    if (components > 1) {
      shape.add(components == 3 ? SPATIAL : new Dimension("components_" + components, components));
    }
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    String unit = Amber.STANDARD_UNITS.getOrDefault(name, channel.unit());
    if (!unit.equals(Units.UNKNOWN) && !unit.equals(Units.NONE)) {
      attributes.put(Amber.UNITS, Attribute.of(unit));
    }
    NcType type = isRestart && isStandard ? NcType.DOUBLE : type(values);
    double scale = channel.type() == ElementType.F64 ? sourceScale(name, NcType.FLOAT) : 1;
    type = scale != 1 && !isRestart ? NcType.FLOAT : type;
    if (name.equals(Channel.VELOCITIES)) {
      scale = velocityScale(channel, scale == 1 ? sourceScale(name, NcType.DOUBLE) : scale);
    }
    if (scale != 1) {
      attributes.put(Amber.SCALE, new Attribute("", scale));
    }
    add(
        name,
        channel.variesByFrame() || isStandard,
        type,
        attributes,
        shape.toArray(Dimension[]::new));
  }

  private static NcType type(Values values) {
    return switch (values.channel().type()) {
      case F32, F64 -> Converter.needsDoubles(values) ? NcType.DOUBLE : NcType.FLOAT;
      case I64 ->
          Arrays.stream(values.longs()).allMatch(v -> v == (int) v) ? NcType.INT : NcType.INT64;
      case I32, TEXT -> NcType.INT;
    };
  }

  /**
   * Amber's programs ignore the attribute, and OpenMM fails without it, so velocities get Amber's
   * scale. Only a trajectory that was in Amber's units keeps its own, and with that its bits.
   */
  private double velocityScale(Channel channel, double own) {
    boolean asSource = !isRestart && !source.isEmpty() && channel.unit().equals("angstrom/ps");
    return asSource || Amber.isVelocityScale(own) ? own : Amber.VELOCITY_SCALE;
  }

  /**
   * Returns the scale of a variable of a type in the source. Dividing by it restores its numbers.
   */
  private double sourceScale(String name, NcType type) {
    if (!type.name().equals(source.get(name + Amber.TYPE_SUFFIX))
        || source.containsKey(name + ":add_offset")) {
      return 1;
    }
    try {
      double scale = Double.parseDouble(source.getOrDefault(name + ":" + Amber.SCALE, "1"));
      return scale != 0 && Double.isFinite(scale) ? scale : 1;
    } catch (NumberFormatException notOurs) {
      return 1;
    }
  }

  private void add(
      String name,
      boolean varies,
      NcType type,
      Map<String, Attribute> attributes,
      Dimension... rest) {
    List<Dimension> shape = new ArrayList<>(List.of(rest));
    if (varies && !isRestart) {
      shape.add(0, FRAME);
    }
    variables.add(new Variable(name, shape, attributes, type, 0));
  }

  /** The convention asks for CDF-2, and some programs read nothing else. */
  private int version() {
    return variables.stream()
            .anyMatch(v -> v.type() == NcType.INT64 || v.paddedBytes() > Integer.MAX_VALUE)
        ? 5
        : 2;
  }

  private Map<String, Attribute> attributes() {
    Map<String, Attribute> attributes = new LinkedHashMap<>();
    attributes.put("Conventions", Attribute.of(isRestart ? "AMBERRESTART" : "AMBER"));
    attributes.put("ConventionVersion", Attribute.of("1.0"));
    attributes.put("program", Attribute.of("Tarn"));
    String version = Layout.class.getPackage().getImplementationVersion();
    attributes.put("programVersion", Attribute.of(version == null ? "unknown" : version));
    for (String name : List.of("title", "application", "history")) {
      String text = source.get(name);
      if (text != null) {
        attributes.put(name, Attribute.of(text));
      }
    }
    return attributes;
  }
}
