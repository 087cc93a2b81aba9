package org.tarn.formats.internal.topology;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Topology;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.text.TextChannels;
import org.tarn.formats.internal.topology.AtomTable.Place;

/**
 * Names the atoms of frames that are written. The names come from the topology, or from channels in
 * a frame whose atoms are not those of the topology.
 */
public final class AtomLabels {
  private static final Channel NAME = TextChannels.label("atom_name");
  private static final Channel RESIDUE = TextChannels.label("residue_name");
  private static final Channel CHAIN = TextChannels.label("chain");
  private static final Channel SEGMENT = TextChannels.label("segment");
  private static final Channel INSERTION = TextChannels.label("insertion_code");
  private static final Channel NUMBER =
      Channel.perAtom("residue_number", ElementType.I64, 1, Units.NONE);

  /** The channels from which {@link #of} may take names. */
  public static final List<String> CHANNELS =
      List.of(NAME, RESIDUE, CHAIN, SEGMENT, INSERTION, NUMBER, TextChannels.ELEMENT).stream()
          .map(Channel::name)
          .toList();

  private final WriteContext context;
  private final @Nullable Topology topology;
  private final long topologyAtoms;
  private @Nullable AtomTable listed;

  /** Takes the topology from an output's options. */
  public AtomLabels(WriteContext context) {
    this.context = context;
    topology = context.options().topology().orElse(null);
    topologyAtoms = topology == null ? -1 : topology.atomCount();
  }

  /** Gives a frame channels that name its atoms. */
  public static void put(AtomTable table, Frame frame) {
    put(frame, NAME, i -> table.atom(i).name());
    put(frame, TextChannels.ELEMENT, i -> table.atom(i).element());
    put(frame, RESIDUE, i -> table.place(i).name());
    put(frame, CHAIN, i -> table.place(i).chain());
    put(frame, SEGMENT, i -> table.place(i).segment());
    put(frame, INSERTION, i -> table.place(i).insertion());
    frame.put(
        NUMBER, IntStream.range(0, table.size()).mapToLong(i -> table.place(i).number()).toArray());
  }

  private static void put(Frame frame, Channel channel, IntFunction<String> label) {
    String[] labels = IntStream.range(0, frame.atomCount()).mapToObj(label).toArray(String[]::new);
    if (channel.equals(NAME) || List.of(labels).stream().anyMatch(text -> !text.isEmpty())) {
      frame.put(channel, labels);
    }
  }

  /** Returns the atoms of the topology, if that describes a frame. */
  public @Nullable AtomTable fromTopology(Frame frame) {
    if (topology == null
        || topologyAtoms != frame.atomCount()
        || TextChannels.find(frame, NAME).isPresent()) {
      return null;
    }
    if (listed == null) {
      listed = AtomTable.of(topology);
      if (listed.atoms(0, listed.size()).stream()
          .anyMatch(atom -> atom.mass().isPresent() || atom.charge().isPresent())) {
        context.cannotCarry("the topology's types, masses and charges");
      }
    }
    return listed;
  }

  /** Returns a frame's atoms. Without names they are called by their species, or X. */
  public AtomTable of(Frame frame) {
    AtomTable table = fromTopology(frame);
    if (table != null) {
      return table;
    }
    IntFunction<String> element = labels(frame, TextChannels.ELEMENT, i -> "");
    IntFunction<String> species = labels(frame, TextChannels.SPECIES, element);
    IntFunction<String> name = labels(frame, NAME, species);
    IntFunction<String> residue = labels(frame, RESIDUE, i -> "UNK");
    IntFunction<String> chain = labels(frame, CHAIN, i -> "");
    IntFunction<String> segment = labels(frame, SEGMENT, i -> "");
    IntFunction<String> insertion = labels(frame, INSERTION, i -> "");
    long[] numbers = TextChannels.find(frame, NUMBER).map(Values::longs).orElse(null);
    boolean named = TextChannels.find(frame, NAME).isPresent();
    boolean nameless = false;
    table = new AtomTable();
    for (int i = 0; i < frame.atomCount(); i++) {
      long number = numbers == null ? 1 : numbers[i];
      String residueName = named && frame.get(RESIDUE.name()).isEmpty() ? "" : residue.apply(i);
      boolean unknown = !named && name.apply(i).isEmpty();
      nameless |= unknown;
      table.add(
          new Place(chain.apply(i), segment.apply(i), residueName, number, insertion.apply(i)),
          unknown ? "X" : name.apply(i),
          element.apply(i).isEmpty() ? Elements.symbol(species.apply(i)) : element.apply(i));
    }
    if (nameless) {
      context.warn(
          (topology == null
                  ? "there is no topology"
                  : "the topology has " + topologyAtoms + " atoms and a frame has another number")
              + ", so atoms are named X");
    }
    return table;
  }

  private static IntFunction<String> labels(
      Frame frame, Channel channel, IntFunction<String> otherwise) {
    String[] labels = TextChannels.find(frame, channel).map(Values::strings).orElse(null);
    return labels == null ? otherwise : i -> labels[i];
  }
}
