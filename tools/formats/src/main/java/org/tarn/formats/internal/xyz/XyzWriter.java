package org.tarn.formats.internal.xyz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.ExactCell;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.UnitSystem;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.text.Column;
import org.tarn.formats.internal.text.Cp2kTitle;
import org.tarn.formats.internal.text.IpiTitle;
import org.tarn.formats.internal.text.OutputUnits;
import org.tarn.formats.internal.text.Printable;
import org.tarn.formats.internal.text.TextChannels;
import org.tarn.formats.internal.text.TextOutput;
import org.tarn.formats.internal.topology.AtomLabels;
import org.tarn.formats.internal.topology.Elements;

/** Writes XYZ frames, with the keys of extended XYZ where a frame needs them. */
final class XyzWriter implements FrameSink {
  private static final List<UnitSystem> SYSTEMS =
      List.of(UnitSystem.METAL, UnitSystem.REAL, UnitSystem.LJ);

  private final WriteContext context;
  private final TextOutput out;
  private final AtomLabels labels;
  private final Elements elements;
  private @Nullable OutputUnits units;

  XyzWriter(WriteContext context) {
    this.context = context;
    out = new TextOutput(context);
    labels = new AtomLabels(context);
    elements = new Elements(context);
  }

  @Override
  public void write(Frame frame) throws IOException {
    Values positions = context.vectors(frame, Channel.POSITIONS);
    // Species with velocities or forces alone came from such a file, and can go back to one.
    boolean hasOtherColumns =
        frame.get(Channel.POSITIONS).isEmpty()
            && TextChannels.find(frame, TextChannels.SPECIES).isPresent();
    if (positions == null && !hasOtherColumns) {
      context.cannotCarry("frames without positions; they are left out");
      return;
    }
    if (units == null) {
      units = new OutputUnits(context, frame, SYSTEMS);
    }
    List<Values> columns = new ArrayList<>(List.of(species(frame)));
    if (positions != null) {
      columns.add(positions);
    }
    Values note =
        TextChannels.find(frame, TextChannels.COMMENT)
            .or(() -> TextChannels.find(frame, TextChannels.TITLE))
            .orElse(null);
    for (Values values : frame.values()) {
      if (values.channel().variesByAtom()
          && !columns.contains(values)
          && !ExactCell.isCopy(values.channel().name())) {
        columns.add(values);
      }
    }
    context.dropChannelsExcept(
        frame,
        name ->
            frame.get(name).filter(v -> v.channel().variesByAtom() || v.equals(note)).isPresent());
    out.integer(frame.atomCount(), 0).endLine();
    out.text(comment(frame, note == null ? "" : note.strings()[0], columns, units)).endLine();
    List<Printable> printables = columns.stream().map(units::convert).toList();
    for (int atom = 0; atom < frame.atomCount(); atom++) {
      writeAtom(atom, columns, printables);
    }
  }

  @Override
  public void finish() throws IOException {
    if (units == null) {
      throw context.nothingToWrite();
    }
  }

  private Values species(Frame frame) {
    Values species = TextChannels.find(frame, TextChannels.SPECIES).orElse(null);
    if (species != null) {
      return species;
    }
    String[] names =
        TextChannels.find(frame, TextChannels.ELEMENT).map(Values::strings).orElse(null);
    if (names == null && labels.fromTopology(frame) == null && frame.get("type").isPresent()) {
      // LAMMPS, too, writes the type where it knows no element.
      names = typeNames(frame.get("type").get(), frame.atomCount());
    }
    if (labels.fromTopology(frame) != null) {
      context.cannotCarry("the topology's atom names, residues and bonds");
    }
    return Values.of(TextChannels.SPECIES, names == null ? elements.of(labels.of(frame)) : names);
  }

  private static String @Nullable [] typeNames(Values types, int count) {
    if (types.length() != count || types.channel().type().isFloat()) {
      return null;
    }
    if (types.array() instanceof String[] names) {
      return names;
    }
    double[] numbers = types.doubles();
    return IntStream.range(0, count).mapToObj(i -> "" + (long) numbers[i]).toArray(String[]::new);
  }

  /** The keys that describe the frame are written afresh; the rest of the old text follows. */
  private String comment(Frame frame, String text, List<Values> columns, OutputUnits chosen) {
    // Version 1.0 took neither cell nor units from i-PI's words, so there they are still true.
    boolean isAsSource =
        frame.cell().isEmpty()
            && frame
                .get(Channel.POSITIONS)
                .filter(v -> v.channel().unit().equals(Units.ANGSTROM))
                .isPresent();
    Comment old = new Comment(isAsSource ? text : IpiTitle.withoutUnits(text));
    Set<String> replaced = new HashSet<>(Set.of(XyzReader.UNITS_KEY));
    List<String> keys = new ArrayList<>();
    frame.cell().ifPresent(cell -> keys.add(Lattice.keysOf(chosen.convert(cell))));
    if (frame.cell().isPresent() || Lattice.isIn(old)) {
      replaced.addAll(Lattice.KEYS);
    }
    if (frame.step().isPresent() && !frame.step().equals(old.step())) {
      keys.add("step=" + frame.step().getAsLong());
      replaced.add("step");
    }
    if (frame.time().isPresent() && chosen.time(frame) != old.time().orElse(Double.NaN)) {
      keys.add("time=" + TextOutput.shortest(chosen.time(frame)));
      replaced.add("time");
    }
    boolean saysFemtoseconds = keys.isEmpty() && Cp2kTitle.in(text).isPresent();
    if (chosen.system().isPresent() && needsUnits(frame, chosen.system().get(), saysFemtoseconds)) {
      chosen.warnOfUnknown(frame);
      keys.add(XyzReader.UNITS_KEY + "=" + chosen.system().get().label());
    }
    if (!keys.isEmpty()
        || columns.size() > 2
        || frame.get(Channel.POSITIONS).isEmpty()
        || !XyzReader.properties(old).isEmpty()
        || context.extension().equals("extxyz")) {
      String properties =
          columns.stream()
              .map(values -> property(values, frame, old))
              .collect(Collectors.joining(":"));
      keys.add(frame.cell().isPresent() ? 1 : 0, "Properties=" + properties);
      replaced.add("properties");
    }
    keys.add(old.without(replaced));
    return String.join(" ", keys).stripTrailing();
  }

  /** Lengths in Å go without saying, and so do femtoseconds in CP2K's comment. */
  private static boolean needsUnits(Frame frame, UnitSystem system, boolean saysFemtoseconds) {
    boolean timeIsClear =
        frame.time().isEmpty()
            || frame.timeUnit().equals(Units.UNKNOWN)
            || (saysFemtoseconds && system == UnitSystem.REAL);
    return system == UnitSystem.LJ || !timeIsClear || OutputUnits.hasVelocitiesOrForces(frame);
  }

  /** A column that was numbered because its shape changed gets its name back. */
  private static String originalName(String name, Frame frame, Comment old) {
    String stem = name.replaceFirst("\\.\\d+$", "");
    List<String> listed = List.of(XyzReader.properties(old).split(":", -1));
    return listed.contains(stem) && !listed.contains(name) && frame.get(stem).isEmpty()
        ? stem
        : name;
  }

  /** Programs differ on the names of these columns, and each reads only its own. */
  private static Optional<String> sourceName(Channel channel, Comment old) {
    String[] parts = XyzReader.properties(old).split(":", -1);
    return IntStream.range(0, parts.length / 3)
        .filter(i -> parts[3 * i + 1].equalsIgnoreCase("R") && parts[3 * i + 2].equals("3"))
        .mapToObj(i -> parts[3 * i])
        .filter(name -> XyzReader.vectorChannel(name).equals(channel.name()))
        .findFirst();
  }

  private static String property(Values values, Frame frame, Comment old) {
    Channel channel = values.channel();
    String name =
        switch (channel.name()) {
          case Channel.POSITIONS -> sourceName(channel, old).orElse("pos");
          case Channel.VELOCITIES -> sourceName(channel, old).orElse("velo");
          case Channel.FORCES -> sourceName(channel, old).orElse("forces");
          default ->
              originalName(channel.name(), frame, old).replaceAll("[\\s:=\"'{}\\[\\],]+", "_");
        };
    String type =
        switch (channel.type()) {
          case F32, F64 -> "R";
          case I32, I64 -> isLogical(values) ? "L" : "I";
          case TEXT -> "S";
        };
    return name + ":" + type + ":" + channel.components();
  }

  private static boolean isLogical(Values values) {
    return values.array() instanceof int[]
        && !values.channel().type().isFloat()
        && values.channel().unit().equals(Column.BOOLEAN);
  }

  private void writeAtom(int atom, List<Values> columns, List<Printable> printables)
      throws IOException {
    for (int column = 0; column < columns.size(); column++) {
      Values values = columns.get(column);
      int components = values.channel().components();
      for (int index = atom * components; index < (atom + 1) * components; index++) {
        out.text(column == 0 ? "" : " ");
        if (isLogical(values)) {
          out.text(values.ints()[index] == 0 ? "F" : "T");
        } else {
          printables.get(column).write(out, index);
        }
      }
    }
    out.endLine();
  }
}
