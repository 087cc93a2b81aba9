package org.tarn.formats.internal.recipe.infer;

import java.util.Arrays;
import org.tarn.coding.PayloadWriter;
import org.tarn.formats.internal.recipe.BinaryField;
import org.tarn.formats.internal.recipe.Op;

/** Writes one skeleton, and follows the row that it will be at. */
final class SkeletonBuilder {
  final PayloadWriter out = new PayloadWriter();
  private int[] marks = new int[16];
  private int markCount;
  private long row;

  void literal(byte[] bytes, int from, int to) {
    int at = from;
    for (; at < to && bytes[at] >= 0; at++) {
      out.u8(bytes[at]);
    }
    if (at < to) {
      out.u8(Op.BYTES).section(Arrays.copyOfRange(bytes, at, to));
    }
  }

  void toRow(int wanted) {
    if (wanted == row + 1) {
      out.u8(Op.NEXT);
    } else if (wanted != row) {
      out.u8(Op.ROW).varint(wanted);
    }
    row = wanted;
  }

  /** Starts a part, which is compared with the same part of the skeleton before. */
  void mark() {
    marks = markCount < marks.length ? marks : Arrays.copyOf(marks, 2 * markCount);
    marks[markCount++] = out.size();
  }

  void binary(BinaryField field, boolean byAtom) {
    field.write(out.u8(Op.BINARY));
    row += byAtom ? field.rows() : 0;
  }

  Skeleton finish(int[] order) {
    return new Skeleton(out.toByteArray(), Arrays.copyOf(marks, markCount), order);
  }
}
