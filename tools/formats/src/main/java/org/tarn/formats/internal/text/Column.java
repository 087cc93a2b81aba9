package org.tarn.formats.internal.text;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Grid;
import org.tarn.data.Values;

/**
 * Collects one per-atom channel from text, frame after frame. It grows with the values that were
 * read, never with a count that a file states, and reuses its arrays.
 */
public final class Column {
  /** The most atoms in a frame: an array must hold three values of each. */
  public static final int MAX_ATOMS = 700_000_000;

  /** The unit of a channel whose 1 and 0 stand for true and false. */
  public static final String BOOLEAN = "boolean";

  private final Channel channel;
  private final ElementType type;
  private final boolean logical;
  private final int components;
  private Object rows;
  private int capacity;
  private Object result;
  private int[] points = new int[0];
  private int decimals;

  /** Creates the column of a channel of any type but {@code F32}. */
  public Column(Channel channel) {
    this.channel = channel;
    type = channel.type();
    logical = channel.unit().equals(BOOLEAN);
    components = channel.components();
    rows = newArray(0);
    result = rows;
  }

  /** Creates the column of a per-atom channel. */
  public Column(String name, ElementType type, int components, String unit) {
    this(Channel.perAtom(name, type, components, unit));
  }

  /** Returns the channel. */
  public Channel channel() {
    return channel;
  }

  /** Parses one value from columns of a line. */
  public void read(Line line, int from, int to, int atom, int component) throws IOException {
    int index = reserve(line, atom) + component;
    switch (type) {
      case F32, F64 -> ((double[]) rows)[index] = line.decimal(from, to, channel.name());
      case I64 -> ((long[]) rows)[index] = line.integer(from, to, channel.name());
      case I32 -> ((int[]) rows)[index] = logical ? truth(line, from, to) : narrow(line, from, to);
      case TEXT -> ((String[]) rows)[index] = line.word(from, to);
    }
  }

  /** Sets a number that a line implies. */
  public void set(Line line, int atom, int component, double value) throws IOException {
    int index = reserve(line, atom) + component;
    if (rows instanceof int[] ints) {
      ints[index] = (int) value;
    } else if (rows instanceof long[] longs) {
      longs[index] = (long) value;
    } else {
      ((double[]) rows)[index] = value;
    }
  }

  /** Returns the values of a frame in the order of its lines. */
  public Values values(int atoms) {
    return values(atoms, null);
  }

  /**
   * Returns the values of a frame, valid until the next call.
   *
   * @param order the row of each atom, or null to keep the rows' order
   */
  public Values values(int atoms, int @Nullable [] order) {
    int length = atoms * components;
    if (Array.getLength(result) != length) {
      result = newArray(length);
    }
    if (order == null) {
      System.arraycopy(rows, 0, result, 0, length);
    } else {
      for (int atom = 0; atom < atoms; atom++) {
        System.arraycopy(rows, order[atom] * components, result, atom * components, components);
      }
    }
    return result instanceof double[] numbers ? exact(numbers) : Values.of(channel, result);
  }

  /**
   * Returns numbers on a decimal grid if they fit one, else as they are. The grid of the frame
   * before is kept while it fits, since an archive starts a new run at each change.
   */
  public Values exact(double[] numbers) {
    if (points.length != numbers.length) {
      points = new int[numbers.length];
    }
    if (!Decimals.toPoints(numbers, decimals, points)) {
      int needed = Decimals.needed(numbers, Decimals.MAX);
      if (needed < 0 || !Decimals.toPoints(numbers, needed, points)) {
        return Values.of(channel, numbers);
      }
      decimals = needed;
    }
    return Values.onGrid(channel, points, new Grid(Decimals.power(decimals)));
  }

  private int reserve(Line line, int atom) throws IOException {
    if (atom >= capacity) {
      int most = 3 * MAX_ATOMS / Math.max(3, components);
      if (atom >= most) {
        throw line.error(channel.name() + " cannot be held for more than " + most + " atoms");
      }
      int larger = (int) Math.min(most, atom + 1L + atom / 2);
      Object grown = newArray(larger * components);
      System.arraycopy(rows, 0, grown, 0, capacity * components);
      rows = grown;
      capacity = larger;
    }
    return atom * components;
  }

  private Object newArray(int length) {
    return switch (type) {
      case F32, F64 -> new double[length];
      case I32 -> new int[length];
      case I64 -> new long[length];
      case TEXT -> new String[length];
    };
  }

  private int narrow(Line line, int from, int to) throws IOException {
    long value = line.integer(from, to, channel.name());
    if (value != (int) value) {
      throw line.unexpected(from, to, "a 32-bit number for " + channel.name());
    }
    return (int) value;
  }

  private int truth(Line line, int from, int to) throws IOException {
    return switch (line.word(from, to).toLowerCase(Locale.ROOT)) {
      case "t", "true", "1" -> 1;
      case "f", "false", "0" -> 0;
      default -> throw line.unexpected(from, to, "T or F for " + channel.name());
    };
  }
}
