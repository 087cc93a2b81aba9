package org.tarn.formats.internal.recipe.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Values;
import org.tarn.formats.internal.recipe.BinaryField;
import org.tarn.formats.internal.recipe.BinaryType;
import org.tarn.formats.internal.recipe.Fixes;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.formats.internal.recipe.Lane;
import org.tarn.formats.internal.recipe.Origin;

/** Components of a channel that a file may hold row after row: all of them, or one. */
final class AtomArray {
  final Origin origin;
  final Lane[] lanes;
  final int rows;
  private final int[] order;

  private AtomArray(Origin origin, Lane[] lanes, int rows, int[] order) {
    this.origin = origin;
    this.lanes = lanes;
    this.rows = rows;
    this.order = order;
  }

  static List<AtomArray> allOf(FrameValues values, int[] order) {
    List<AtomArray> arrays = new ArrayList<>();
    int rows = order.length == 0 ? values.frame().atomCount() : order.length;
    for (Values held : values.frame().values()) {
      Channel channel = held.channel();
      if (channel.variesByAtom() && channel.type() != ElementType.TEXT && rows > 0) {
        Lane[] lanes = new Lane[channel.components()];
        Arrays.setAll(
            lanes, i -> Objects.requireNonNull(values.lane(new Origin(channel.name(), i))));
        arrays.add(new AtomArray(new Origin(channel.name(), 0), lanes, rows, order));
        for (int i = 0; i < lanes.length && lanes.length > 1 && lanes.length <= 4; i++) {
          arrays.add(
              new AtomArray(new Origin(channel.name(), i), new Lane[] {lanes[i]}, rows, order));
        }
      }
    }
    return arrays;
  }

  int atom(int row) {
    return order.length == 0 ? row : order[row];
  }

  long count() {
    return (long) rows * lanes.length;
  }

  /** Returns a value by its place in the array. */
  double number(int place) {
    return lanes[place % lanes.length].number(atom(place / lanes.length));
  }

  /** Dividing by a scale does not always undo the product, so the last place may differ. */
  boolean hasRow(byte[] bytes, int start, BinaryType type, int row) {
    int at = start + row * lanes.length * type.width();
    for (Lane lane : lanes) {
      if (!isNear(type, type.load(bytes, at), type.bits(lane, atom(row)))) {
        return false;
      }
      at += type.width();
    }
    return true;
  }

  private static boolean isNear(BinaryType type, long found, long expected) {
    return found == expected
        || (type.scaled()
            && type.kind() == BinaryType.Kind.F64
            && (found == expected + 1 || found == expected - 1));
  }

  /** Returns the field that gives the bytes, with the addend that leaves it the fewest fixes. */
  BinaryField fieldFor(byte[] bytes, int start, BinaryType type, List<AtomArray> addends) {
    BinaryField best = field(bytes, start, type, null);
    for (AtomArray addend : addends) {
      if (best.fixes().hasRemaining()
          && addend.lanes[0].isInteger()
          && addend.lanes.length == lanes.length
          && addend.origin.index() == origin.index()) {
        BinaryField other = field(bytes, start, type, addend);
        best = other.fixes().remaining() < best.fixes().remaining() ? other : best;
      }
    }
    return best;
  }

  private BinaryField field(byte[] bytes, int start, BinaryType type, @Nullable AtomArray addend) {
    Fixes.Writer fixes = new Fixes.Writer();
    int at = start;
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < lanes.length; i++, at += type.width()) {
        long added = addend == null ? 0 : addend.lanes[i].integer(atom(row));
        fixes.add(type.load(bytes, at) - type.bits(lanes[i], atom(row)) - added);
      }
    }
    String channel = addend == null ? "" : addend.origin.channel();
    return new BinaryField(origin, lanes.length, rows, type, channel, fixes.finish());
  }

  /** Returns the first row that is unlike the first, which tells a place from those beside it. */
  int tellingRow() {
    for (int row = 1; row < rows; row++) {
      for (Lane lane : lanes) {
        if (Double.compare(lane.number(atom(row)), lane.number(atom(0))) != 0) {
          return row;
        }
      }
    }
    return rows - 1;
  }

  /** Returns whether all rows are right, or nearly all where a scale has rounded them. */
  boolean isAt(byte[] bytes, int start, BinaryType type) {
    int misses = 0;
    for (int row = 0; row < rows; row++) {
      if (!hasRow(bytes, start, type, row) && (!type.scaled() || ++misses > 1 + row / 16)) {
        return false;
      }
    }
    return true;
  }

  boolean overlaps(AtomArray other) {
    return origin.channel().equals(other.origin.channel())
        && origin.index() < other.origin.index() + other.lanes.length
        && other.origin.index() < origin.index() + lanes.length;
  }
}
