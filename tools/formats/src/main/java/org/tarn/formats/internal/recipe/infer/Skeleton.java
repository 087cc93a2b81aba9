package org.tarn.formats.internal.recipe.infer;

/**
 * What describes one frame's bytes.
 *
 * @param marks offsets at which the skeleton is compared with that of another frame
 * @param order the atom of each row, or none where they are the same
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared as a whole.
record Skeleton(byte[] bytes, int[] marks, int[] order) {
  static final int[] NONE = {};
  static final Skeleton EMPTY = new Skeleton(new byte[0], NONE, NONE);

  int parts() {
    return marks.length + 1;
  }

  int start(int part) {
    return part == 0 ? 0 : marks[part - 1];
  }

  int end(int part) {
    return part == marks.length ? bytes.length : marks[part];
  }
}
