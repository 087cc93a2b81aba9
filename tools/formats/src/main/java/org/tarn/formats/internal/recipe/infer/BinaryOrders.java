package org.tarn.formats.internal.recipe.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tarn.formats.internal.recipe.BinaryType;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.formats.internal.recipe.Lane;
import org.tarn.formats.internal.recipe.Origin;

/** The orders in which a binary frame may hold its rows, other than that of the atoms. */
final class BinaryOrders {
  /** The channel that marks the atoms which a DCD file stores only once. */
  private static final Origin FIXED = new Origin("fixed", 0);

  private BinaryOrders() {}

  static List<int[]> guess(Span bytes, FrameValues values) {
    List<int[]> orders = new ArrayList<>();
    int atoms = values.frame().atomCount();
    Lane fixed = values.lane(FIXED);
    if (fixed != null && fixed.isInteger() && fixed.variesByAtom()) {
      orders.add(IntStream.range(0, atoms).filter(atom -> fixed.integer(atom) == 0).toArray());
    }
    AtomIds ids = AtomIds.of(values);
    for (BinaryType.Kind kind : List.of(BinaryType.Kind.I32, BinaryType.Kind.I64)) {
      for (boolean bigEndian : new boolean[] {true, false}) {
        if (ids != null) {
          findIds(bytes, ids, atoms, new BinaryType(kind, bigEndian), orders);
        }
      }
    }
    return orders;
  }

  /** Looks for an array that holds every id once. A neighbour may make two places possible. */
  private static void findIds(
      Span bytes, AtomIds ids, int atoms, BinaryType type, List<int[]> orders) {
    int width = type.width();
    int[] seenAt = new int[atoms];
    for (int phase = 0; phase < width; phase += Integer.BYTES) {
      int start = bytes.from() + phase;
      Arrays.fill(seenAt, -1);
      for (int at = start; at + width <= bytes.to() && orders.size() < 4; at += width) {
        int atom = ids.atomOf(type.load(bytes.bytes(), at));
        if (atom < 0) {
          start = at + width;
          continue;
        }
        start = seenAt[atom] >= start ? seenAt[atom] + width : start;
        seenAt[atom] = at;
        if ((at - start) / width + 1 == atoms) {
          int first = start;
          int[] order = new int[atoms];
          Arrays.setAll(order, row -> ids.atomOf(type.load(bytes.bytes(), first + row * width)));
          orders.add(order);
        }
      }
    }
  }
}
