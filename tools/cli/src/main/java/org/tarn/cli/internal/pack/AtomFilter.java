package org.tarn.cli.internal.pack;

import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tarn.cli.internal.io.Figures;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.data.AtomRanges;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Topology;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;
import org.tarn.formats.Topologies;
import org.tarn.formats.internal.topology.AtomExpression;

/** Keeps the atoms that --atoms names, in the frames and in the topology. */
final class AtomFilter {
  private final String expression;
  private final AtomRanges atoms;
  private final Map<String, Object> arrays = new HashMap<>();
  private boolean isChecked;

  /** Resolves the option in the topology of the inputs. Without the option, all atoms are kept. */
  AtomFilter(Optional<String> option, Optional<Topology> topology) {
    expression = option.orElse("");
    atoms =
        option.isEmpty()
            ? AtomRanges.ALL
            : UsageException.check("--atoms", () -> select(expression, topology));
  }

  /** The other atoms are lost for good, so a name must not leave a doubt. */
  private static AtomRanges select(String expression, Optional<Topology> topology) {
    topology.ifPresent(system -> AtomExpression.requireUnambiguous(expression, system));
    return Topologies.select(expression, topology.orElse(null));
  }

  Topology cut(Topology whole) {
    return atoms.equals(AtomRanges.ALL) ? whole : Topologies.cut(whole, atoms);
  }

  /** Cuts a frame, and returns whether it lost atoms. */
  boolean apply(Frame frame) {
    int all = frame.atomCount();
    int kept = atoms.countBelow(all);
    if (!isChecked) {
      isChecked = true;
      requireAtoms(all, kept);
    }
    if (kept == all) {
      return false;
    }
    List<Values> channels = List.copyOf(frame.values());
    Moment moment = new Moment(frame.step(), frame.time(), frame.timeUnit());
    UnitCell cell = frame.cell().orElse(null);
    long ordinal = frame.ordinal();
    frame.reset(kept).setOrdinal(ordinal).setCell(cell);
    moment.step().ifPresent(frame::setStep);
    moment.time().ifPresent(time -> frame.setTime(time, moment.timeUnit()));
    channels.forEach(
        values -> frame.put(values.channel().variesByAtom() ? gather(values, all, kept) : values));
    return true;
  }

  Loss loss() {
    return Loss.dropped("", "all atoms but '" + expression + "', by --atoms");
  }

  private void requireAtoms(int all, int kept) {
    int end = atoms.ranges().get(atoms.ranges().size() - 1).end();
    if (end > all && end != Integer.MAX_VALUE) {
      throw new UsageException(
          "--atoms: the first frame has "
              + Figures.count(all, "atom")
              + ", counted from 0, so no atom "
              + (end - 1));
    }
    if (kept == 0 && all > 0) {
      throw new UsageException("--atoms: '" + expression + "' leaves no atoms");
    }
  }

  private Values gather(Values values, int all, int kept) {
    Channel channel = values.channel();
    Object from = values.array();
    int width = channel.components();
    Object to =
        arrays.compute(
            channel.name(),
            (name, old) ->
                old != null
                        && old.getClass() == from.getClass()
                        && Array.getLength(old) == kept * width
                    ? old
                    : Array.newInstance(from.getClass().getComponentType(), kept * width));
    int done = 0;
    for (AtomRanges.Range range : atoms.ranges()) {
      int length = width * (Math.min(range.end(), all) - Math.min(range.start(), all));
      System.arraycopy(from, width * Math.min(range.start(), all), to, done, length);
      done += length;
    }
    return values
        .grid()
        .map(grid -> Values.onGrid(channel, (int[]) to, grid))
        .orElseGet(() -> Values.of(channel, to));
  }
}
