package org.tarn.formats.internal.recipe.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tarn.formats.internal.recipe.BinaryField;
import org.tarn.formats.internal.recipe.BinaryType;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.formats.internal.recipe.Lane;
import org.tarn.formats.internal.recipe.Origin;

/** Finds a frame's step, time, cell and other single numbers between its arrays. */
final class BinaryScalars {
  private static final int MOST_COMPONENTS = 1024;

  /** A longer gap is no header, and chance would find numbers in it. */
  private static final int MOST_BYTES = 1 << 16;

  /** By the bits that they give, the wider first. Zeros stay literal. */
  private final Map<Long, List<BinaryField>> longFields = new HashMap<>();

  private final Map<Long, List<BinaryField>> intFields = new HashMap<>();
  private final BinaryType longs;
  private final BinaryType ints;

  BinaryScalars(FrameValues values, boolean bigEndian) {
    longs = new BinaryType(BinaryType.Kind.I64, bigEndian);
    ints = new BinaryType(BinaryType.Kind.I32, bigEndian);
    for (Origin origin : values.scalars(MOST_COMPONENTS)) {
      Lane lane = values.lane(origin);
      if (lane == null || lane.isText() || lane.number(0) == 0 || FrameValues.isCount(origin)) {
        continue;
      }
      if (lane.isInteger()) {
        // The upper half of a wider number is a constant literal.
        add(intFields, origin, lane, ints);
      } else {
        add(intFields, origin, lane, new BinaryType(BinaryType.Kind.F32, bigEndian));
      }
      add(longFields, origin, lane, new BinaryType(BinaryType.Kind.F64, bigEndian));
    }
  }

  private static void add(
      Map<Long, List<BinaryField>> fields, Origin origin, Lane lane, BinaryType type) {
    long bits = type.bits(lane, 0);
    if (bits != 0) {
      fields.computeIfAbsent(bits, key -> new ArrayList<>()).add(new BinaryField(origin, type));
    }
  }

  void describe(byte[] bytes, int from, int to, SkeletonBuilder skeleton) {
    int described = from;
    for (int at = Math.max(from + (to - from) % 2, to - MOST_BYTES); at + ints.width() <= to; ) {
      List<BinaryField> fields =
          at + longs.width() <= to ? longFields.get(longs.load(bytes, at)) : null;
      fields = fields == null ? intFields.get(ints.load(bytes, at)) : fields;
      if (fields == null) {
        at += 2;
      } else {
        // Equal numbers, such as the edges of a cube, take their turns.
        BinaryField field = fields.get(0);
        Collections.rotate(fields, -1);
        skeleton.literal(bytes, described, at);
        skeleton.binary(field, false);
        at += field.type().width();
        described = at;
      }
    }
    skeleton.literal(bytes, described, to);
  }
}
