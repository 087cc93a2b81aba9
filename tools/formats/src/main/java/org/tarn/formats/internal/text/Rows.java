package org.tarn.formats.internal.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.formats.internal.IdOrder;
import org.tarn.formats.internal.ReadContext;

/** Reads atoms from lines of free-format fields, whose layout may change from frame to frame. */
public final class Rows {
  /** The most fields in a line, and channels in a file. An archive holds 4,096 channels. */
  public static final int MAX_COLUMNS = 4000;

  private static final int MAX_NAME_BYTES = 240;

  private record Slot(Column column, int component) {}

  private final ReadContext context;
  private final Line line;
  private final Fields fields;
  private final Set<String> reserved;
  private final Map<String, Column> known = new HashMap<>();
  private final Set<Column> columns = new LinkedHashSet<>();
  private final List<Slot> slots = new ArrayList<>();
  private final Map<Channel, Integer> lastCopies = new HashMap<>();
  private final IdOrder idOrder = new IdOrder();
  private LastField lastField;
  private @Nullable Slot lastSlot;

  /** Creates the reader of a file, in which no column gets one of the reserved names. */
  public Rows(ReadContext context, Line line, Set<String> reserved) {
    this.context = context;
    this.line = line;
    this.reserved = reserved;
    fields = new Fields(line);
    lastField = new LastField(context, line);
  }

  /** Starts a layout with no fields. */
  public void clear() {
    columns.clear();
    lastCopies.clear();
    slots.clear();
  }

  /** Returns the column that has had a name, if any has. */
  public @Nullable Column known(String name) {
    return known.get(name);
  }

  /**
   * Adds a channel to the layout. An archive fixes each channel's type and shape, so a name that is
   * taken gets a number.
   */
  public Column add(Channel wanted) throws IOException {
    for (int copy = lastCopies.getOrDefault(wanted, 0) + 1; ; copy++) {
      String name = copy == 1 ? wanted.name() : wanted.name() + "." + copy;
      Channel channel = Channel.perAtom(name, wanted.type(), wanted.components(), wanted.unit());
      if (!reserved.contains(name)) {
        Column column = known.computeIfAbsent(name, unused -> new Column(channel));
        if (known.size() > MAX_COLUMNS) {
          throw line.error("the file has more than " + MAX_COLUMNS + " different columns");
        }
        if (column.channel().equals(channel) && columns.add(column)) {
          lastCopies.put(wanted, copy);
          if (copy > 1) {
            context.warn("a second column named " + wanted.name() + " is kept as " + name);
          }
          return column;
        }
      }
    }
  }

  /** Returns a column's name, or refuses one that no channel can have. */
  public String checked(String name) throws IOException {
    if (name.isEmpty() || name.getBytes(StandardCharsets.UTF_8).length > MAX_NAME_BYTES) {
      throw line.error("the name of a column needs 1 to " + MAX_NAME_BYTES + " bytes");
    }
    return name;
  }

  /** Makes the next field of each line a component of a column. */
  public void addField(Column column, int component) throws IOException {
    if (slots.size() == MAX_COLUMNS) {
      throw line.error("an atom has more than " + MAX_COLUMNS + " fields");
    }
    slots.add(new Slot(column, component));
  }

  /** Reads the current line. */
  public void read(int atom) throws IOException {
    int count = slots.size();
    if (fields.split() != count) {
      throw line.unexpected(0, line.length(), count + " fields for atom " + (atom + 1));
    }
    for (int i = 0; i < count; i++) {
      Slot slot = slots.get(i);
      slot.column().read(line, fields.from(i), fields.to(i), atom, slot.component());
    }
    if (atom == 0 && !slots.get(count - 1).equals(lastSlot)) {
      lastSlot = slots.get(count - 1);
      lastField = new LastField(context, line);
    }
    lastField.accept(fields.from(count - 1), fields.to(count - 1));
  }

  /** Gives a frame every column of the layout, in the order of the ids if there are any. */
  public void putInto(Frame frame, IdOrder.Repeats repeats) throws IOException {
    Column idColumn = known.get(TextChannels.ID.name());
    long[] ids =
        idColumn != null && columns.contains(idColumn)
            ? IdOrder.ids(idColumn.values(frame.atomCount()))
            : null;
    int[] order = ids == null ? null : idOrder.of(ids, repeats);
    context.setRowOrder(order);
    for (Column column : columns) {
      frame.put(column.values(frame.atomCount(), order));
    }
  }
}
