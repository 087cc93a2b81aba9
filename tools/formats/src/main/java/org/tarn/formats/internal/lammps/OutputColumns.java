package org.tarn.formats.internal.lammps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.ExactCell;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.lammps.Header.Target;
import org.tarn.formats.internal.text.OutputUnits;
import org.tarn.formats.internal.text.Printable;
import org.tarn.formats.internal.text.TextChannels;
import org.tarn.formats.internal.text.TextOutput;
import org.tarn.formats.internal.topology.AtomLabels;
import org.tarn.formats.internal.topology.AtomTable;
import org.tarn.formats.internal.topology.Elements;

/** Chooses the columns of a dump: those that a frame came with, else id, type and its channels. */
final class OutputColumns {
  private static final Channel TYPE = Channel.perAtom("type", ElementType.I32, 1, Units.NONE);

  /** One column. */
  record Field(String name, Printable values, int component) {
    void write(TextOutput out, int atom) {
      values.write(out, atom * values.channel().components() + component);
    }
  }

  private final WriteContext context;
  private final AtomLabels labels;
  private final Elements elements;
  private final Map<String, Integer> types = new HashMap<>();

  OutputColumns(WriteContext context) {
    this.context = context;
    labels = new AtomLabels(context);
    elements = new Elements(context);
  }

  List<Field> of(Frame frame, OutputUnits units) {
    List<Field> fields = new ArrayList<>();
    Set<String> done =
        new HashSet<>(Set.of(LammpsFormat.COLUMNS.name(), LammpsFormat.BOUNDARY.name()));
    TextChannels.find(frame, LammpsFormat.COLUMNS)
        .ifPresent(names -> restore(names.strings()[0], frame, units, fields, done));
    if (fields.isEmpty()) {
      if (frame.get(TextChannels.ID.name()).isPresent() && TextChannels.ids(frame) == null) {
        context.cannotCarry("ids that are not whole numbers; the atoms are numbered from 1");
      }
      for (Values values : leadingColumns(frame)) {
        add(units.convert(values), fields);
        done.add(values.channel().name());
      }
    }
    for (Values values : frame.values()) {
      String name = values.channel().name();
      if (values.channel().variesByAtom() && !ExactCell.isCopy(name) && done.add(name)) {
        add(units.convert(values), fields);
      }
    }
    context.dropChannelsExcept(frame, done::contains);
    return fields;
  }

  private static void restore(
      String names, Frame frame, OutputUnits units, List<Field> fields, Set<String> done) {
    Header header = new Header(List.of(names.split(" ", -1)));
    for (Target named : header.targets()) {
      Target target = storedAs(named, header, frame);
      Values values = frame.get(target.channel()).orElse(null);
      if (values == null && frame.atomCount() == 0) {
        values = Values.of(TYPE, new int[0]);
      }
      if (values != null
          && values.channel().variesByAtom()
          && values.channel().components() == target.components()) {
        fields.add(new Field(target.column(), units.convert(values), target.component()));
        done.add(target.channel());
      }
    }
    if (header.isScaled() && done.containsAll(header.positions())) {
      done.add(Channel.POSITIONS);
    }
  }

  /** Version 1.0 grouped the columns of headers such as {@code xu yu z} in another way. */
  private static Target storedAs(Target target, Header header, Frame frame) {
    String column = target.column();
    int axis = header.positions().indexOf(column);
    if (axis < 0
        || Header.isScaled(column)
        || (target.components() == 1 && !target.channel().equals(column))) {
      return target;
    }
    return frame.get(column).isPresent()
        ? new Target(column, column, 0, 1)
        : new Target(column, Channel.POSITIONS, axis, 3);
  }

  /** Readers expect an id and a type. Types are numbered as the elements first appear. */
  private List<Values> leadingColumns(Frame frame) {
    int count = frame.atomCount();
    List<Values> columns = new ArrayList<>();
    long[] ids = TextChannels.ids(frame);
    columns.add(
        Values.of(TextChannels.ID, ids == null ? LongStream.rangeClosed(1, count).toArray() : ids));
    AtomTable atoms = labels.fromTopology(frame);
    String[] names =
        TextChannels.find(frame, TextChannels.SPECIES)
            .or(() -> TextChannels.find(frame, TextChannels.ELEMENT))
            .map(Values::strings)
            .orElseGet(() -> atoms == null ? null : elements.of(atoms));
    int[] numbers = new int[count];
    for (int atom = 0; atom < count; atom++) {
      String name = names == null ? "" : names[atom];
      types.putIfAbsent(name, types.size() + 1);
      numbers[atom] = types.getOrDefault(name, 1);
    }
    columns.add(
        frame
            .get(TYPE.name())
            .filter(own -> own.channel().variesByAtom())
            .orElseGet(() -> Values.of(TYPE, numbers)));
    if (names != null && frame.get(TextChannels.ELEMENT.name()).isEmpty()) {
      columns.add(Values.of(TextChannels.ELEMENT, names));
    }
    if (atoms != null) {
      context.cannotCarry("the topology's atom names, residues and bonds");
    }
    return columns;
  }

  private static void add(Printable values, List<Field> fields) {
    Channel channel = values.channel();
    String name = channel.name().replaceAll("[\\s\"]", "_");
    if (name.equals(TextChannels.SPECIES.name())
        && fields.stream().anyMatch(field -> field.name().equals(TextChannels.ELEMENT.name()))) {
      return;
    }
    List<String> axes =
        switch (channel.components() == 3 ? name : "") {
          case Channel.POSITIONS -> Header.POSITIONS;
          case Channel.VELOCITIES -> Header.VELOCITIES;
          case Channel.FORCES -> Header.FORCES;
          default -> List.of();
        };
    for (int i = 0; i < channel.components(); i++) {
      String indexed = channel.components() == 1 ? name : name + "[" + (i + 1) + "]";
      fields.add(new Field(axes.isEmpty() ? indexed : axes.get(i), values, i));
    }
  }
}
