package org.tarn.formats.internal.netcdf;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Values;
import org.tarn.formats.internal.IdOrder;
import org.tarn.formats.internal.ReadContext;

/** Brings the atoms of each frame into the order of their ids, if the file has any. */
public final class RowSorter {
  /** The names that LAMMPS and OVITO give the ids. */
  private static final List<String> NAMES = List.of("id", "identifier");

  private final ReadContext context;
  private final boolean refusesRepeats;
  private final IdOrder idOrder = new IdOrder();
  private final Map<String, Values> sorted = new HashMap<>();

  /** Creates the sorter of one file. */
  public RowSorter(ReadContext context, boolean refusesRepeats) {
    this.context = context;
    this.refusesRepeats = refusesRepeats;
  }

  /** Sorts a frame. An error names the offset. */
  public void sort(Frame frame, long offset) throws IOException {
    long[] ids = null;
    for (String name : NAMES) {
      ids = ids == null ? IdOrder.ids(frame.get(name).orElse(null)) : ids;
    }
    if (ids == null) {
      context.setRowOrder(null);
      return;
    }
    IdOrder.Repeats refusal =
        (id, first, second) -> {
          throw context.errorAtByte(
              offset, "the rows " + first + " and " + second + " both have the atom id " + id);
        };
    int[] order = idOrder.of(ids, refusesRepeats ? refusal : IdOrder.warning(context));
    context.setRowOrder(order);
    for (Values values : List.copyOf(frame.values())) {
      Channel channel = values.channel();
      // A variable without a frame dimension has the rows of the first frame.
      if (!channel.variesByFrame() && context.frame() > 0) {
        frame.put(sorted.getOrDefault(channel.name(), values));
      } else if (order != null && channel.variesByAtom()) {
        frame.put(reordered(values, order));
      }
    }
  }

  private Values reordered(Values values, int[] order) {
    Channel channel = values.channel();
    Object rows = values.array();
    Values result =
        sorted.computeIfAbsent(
            channel.name(),
            name ->
                Values.of(
                    channel,
                    Array.newInstance(rows.getClass().getComponentType(), values.length())));
    int width = channel.components();
    for (int atom = 0; atom < order.length; atom++) {
      System.arraycopy(rows, order[atom] * width, result.array(), atom * width, width);
    }
    return result;
  }
}
