package org.tarn.formats.internal.recipe.infer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.recipe.BinaryType;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.formats.internal.recipe.Lane;
import org.tarn.formats.internal.recipe.Op;
import org.tarn.formats.internal.recipe.Origin;
import org.tarn.formats.internal.xtc.XtcCoordinates;

/** Describes binary frames. It searches only when the last frame's skeleton does not fit. */
final class BinaryMatcher {
  /** The channel that marks the atoms which a DCD file stores only in its first frame. */
  private static final Origin FIXED = new Origin("fixed", 0);

  private final Rehearsal rehearsal = new Rehearsal();
  private final List<BinaryType> scaledTypes = new ArrayList<>();
  private Skeleton last = Skeleton.EMPTY;
  private int[] givenOrder = Skeleton.NONE;

  /** Takes the row of each atom in the next frame, or null if they are the same. */
  void setRows(int @Nullable [] rows) {
    if (rows != null || givenOrder.length > 0) {
      givenOrder = new int[rows == null ? 0 : rows.length];
      for (int atom = 0; rows != null && atom < rows.length; atom++) {
        givenOrder[rows[atom]] = atom;
      }
      last = new Skeleton(last.bytes(), last.marks(), givenOrder);
    }
  }

  /** The bytes start at an offset of the file. */
  Skeleton match(Span bytes, long offset, FrameValues values, XtcCoordinates.@Nullable Proof proof)
      throws IOException {
    if (proof == null
        || !proof.holdsFor(values.frame())
        || proof.start() < offset
        || proof.end() > offset + bytes.length()) {
      return describe(bytes, values, true);
    }
    int start = bytes.from() + (int) (proof.start() - offset);
    int end = bytes.from() + (int) (proof.end() - offset);
    SkeletonBuilder whole = new SkeletonBuilder();
    whole.out.bytes(describe(new Span(bytes.bytes(), bytes.from(), start), values, false).bytes());
    proof.form().write(whole.out.u8(Op.XTC));
    whole.literal(bytes.bytes(), end, bytes.to());
    return whole.finish(Skeleton.NONE);
  }

  private Skeleton describe(Span bytes, FrameValues values, boolean hasArrays) throws IOException {
    if (!rehearsal.gives(last, values, bytes)) {
      last = search(bytes, values, hasArrays);
      if (!rehearsal.gives(last, values, bytes)) {
        SkeletonBuilder plain = new SkeletonBuilder();
        plain.literal(bytes.bytes(), bytes.from(), bytes.to());
        last = plain.finish(Skeleton.NONE);
      }
    }
    return last;
  }

  private Skeleton search(Span bytes, FrameValues values, boolean hasArrays) {
    ArraySearch arrays = new ArraySearch(bytes, values, givenOrder, scaledTypes);
    if (hasArrays) {
      arrays = bestOrder(arrays.run(), bytes, values);
    }
    SkeletonBuilder skeleton = new SkeletonBuilder();
    BinaryScalars scalars = new BinaryScalars(values, arrays.isBigEndian());
    int at = bytes.from();
    for (ArraySearch.Found array : arrays.found()) {
      scalars.describe(bytes.bytes(), at, array.start(), skeleton);
      skeleton.mark();
      skeleton.toRow(0);
      skeleton.binary(arrays.fieldOf(array), true);
      at = array.end();
    }
    scalars.describe(bytes.bytes(), at, bytes.to(), skeleton);
    return skeleton.finish(arrays.order());
  }

  private ArraySearch bestOrder(ArraySearch inOrder, Span bytes, FrameValues values) {
    ArraySearch best = inOrder;
    Lane fixed = values.lane(FIXED);
    if (inOrder.leavesMuch() && fixed != null && fixed.isInteger() && fixed.variesByAtom()) {
      int[] free =
          IntStream.range(0, values.frame().atomCount())
              .filter(atom -> fixed.integer(atom) == 0)
              .toArray();
      ArraySearch other = new ArraySearch(bytes, values, free, scaledTypes).run();
      best = other.covered() > best.covered() ? other : best;
    }
    return best.leavesMuch() ? best.withScales() : best;
  }
}
