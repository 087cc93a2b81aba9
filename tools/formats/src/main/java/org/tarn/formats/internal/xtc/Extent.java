package org.tarn.formats.internal.xtc;

import org.jspecify.annotations.Nullable;

/** The box of grid points round a frame's atoms, and the code of a point within it. */
final class Extent {
  /** Above this size along any axis, the coordinates are three separate fields. */
  private static final int MAX_JOINT_SIZE = 0xFFFFFF;

  final int[] min;
  final int[] max;

  /** The bits of one point. */
  final int bits;

  final @Nullable TripleCode joint;
  private final int[] fieldBits = new int[3];

  /** Creates the extent from corners that pass {@link #isValid}. */
  Extent(int[] min, int[] max) {
    this.min = min;
    this.max = max;
    for (int axis = 0; axis < 3; axis++) {
      fieldBits[axis] = Integer.SIZE - Integer.numberOfLeadingZeros(span(axis) + 1);
    }
    if (Math.max(span(0), Math.max(span(1), span(2))) < MAX_JOINT_SIZE) {
      joint = TripleCode.forSizes(span(0) + 1, span(1) + 1, span(2) + 1);
      bits = joint.bits;
    } else {
      joint = null;
      bits = fieldBits[0] + fieldBits[1] + fieldBits[2];
    }
  }

  /** Returns whether the corners are in order and their distances fit an int. */
  static boolean isValid(int[] min, int[] max) {
    for (int axis = 0; axis < 3; axis++) {
      long span = (long) max[axis] - min[axis];
      if (span < 0 || span >= Integer.MAX_VALUE) {
        return false;
      }
    }
    return true;
  }

  int span(int axis) {
    return max[axis] - min[axis];
  }

  /** Reads a point, relative to the lower corner. */
  void read(byte[] bytes, long position, int[] triple) {
    if (joint != null) {
      joint.read(bytes, position, triple);
      return;
    }
    long at = position;
    for (int axis = 0; axis < 3; axis++) {
      triple[axis] = (int) Bits.field(bytes, at, fieldBits[axis]);
      at += fieldBits[axis];
    }
  }

  /** Writes the point that starts at an index. */
  void write(BitSink sink, int[] points, int at) {
    if (joint != null) {
      joint.write(sink, points[at] - min[0], points[at + 1] - min[1], points[at + 2] - min[2]);
      return;
    }
    for (int axis = 0; axis < 3; axis++) {
      sink.put(points[at + axis] - (long) min[axis], fieldBits[axis]);
    }
  }
}
