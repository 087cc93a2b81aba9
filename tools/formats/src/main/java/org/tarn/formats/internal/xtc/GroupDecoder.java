package org.tarn.formats.internal.xtc;

/**
 * Decodes a payload, which is a series of groups:
 *
 * <ol>
 *   <li>an anchor atom, as a point of the frame's {@link Extent};
 *   <li>a bit, and if it is set five more that hold {@code 3 * followers + change + 1}; otherwise
 *       there are as many followers as in the group before, and no change;
 *   <li>the followers, each as an offset from the atom stored before it, in the cube of the current
 *       {@link Levels level}. The level then moves by the change: -1, 0 or 1.
 * </ol>
 *
 * The first follower comes before its anchor in atom order. In water the anchor is so a hydrogen,
 * and both offsets are O-H bonds.
 */
final class GroupDecoder {
  private GroupDecoder() {}

  /**
   * Fills the points.
   *
   * @param bytes the payload and {@link Bits#SLACK} more bytes
   * @return false if the payload is damaged
   */
  static boolean decode(byte[] bytes, int length, Extent extent, int firstLevel, int[] points) {
    TripleCode joint = extent.joint != null && extent.joint.fitsWindow() ? extent.joint : null;
    int[] triple = new int[3];
    long end = 8L * length;
    long position = 0;
    int level = firstLevel;
    int followers = 0;
    for (int at = 0; at < points.length; ) {
      if (position > end) {
        return false;
      }
      int x = extent.min[0];
      int y = extent.min[1];
      int z = extent.min[2];
      if (joint != null) {
        long number = joint.number(Bits.window(bytes, position));
        long xy = joint.divideByZ(number);
        long first = joint.divideByY(xy);
        x += (int) first;
        y += (int) (xy - first * joint.sizeY);
        z += (int) (number - xy * joint.sizeZ);
      } else {
        extent.read(bytes, position, triple);
        x += triple[0];
        y += triple[1];
        z += triple[2];
      }
      position += extent.bits;

      // The flag is close to random, so it is applied as a mask and not as a branch.
      long header = Bits.window(bytes, position);
      int flagged = (int) (header >> 63);
      int code = (int) (header >>> 58) & 31;
      int stated = (code * 43) >> 7; // code / 3
      followers += (stated - followers) & flagged;
      int change = (code - 3 * stated - 1) & flagged;
      position += 1 + (5 & flagged);

      if (followers == 0) {
        store(points, at, x, y, z);
        at += 3;
      } else {
        int groupEnd = at + 3 * followers + 3;
        if (groupEnd > points.length || !Levels.hasCube(level)) {
          return false;
        }
        store(points, at + 3, x, y, z);
        TripleCode cube = Levels.code(level);
        int edge = cube.sizeZ;
        int reach = edge >> 1;
        for (int target = at, next = at + 6; target < groupEnd; target = next, next += 3) {
          if (cube.fitsWindow()) {
            long number = cube.number(Bits.window(bytes, position));
            long xy = cube.divideByZ(number);
            int first = (int) cube.divideByZ(xy);
            x += first - reach;
            y += (int) xy - first * edge - reach;
            z += (int) number - (int) xy * edge - reach;
          } else {
            cube.read(bytes, position, triple);
            x += triple[0] - reach;
            y += triple[1] - reach;
            z += triple[2] - reach;
          }
          position += level;
          store(points, target, x, y, z);
        }
        at = groupEnd;
      }
      level += change;
    }
    return (position + 7) >>> 3 == length && liesWithin(points, extent);
  }

  private static void store(int[] points, int at, int x, int y, int z) {
    points[at] = x;
    points[at + 1] = y;
    points[at + 2] = z;
  }

  /**
   * XTC has no checksum, but damage seldom leaves every number within the extent's bounds. The axes
   * share one pair of bounds, so that the loop is compiled to vector instructions.
   */
  private static boolean liesWithin(int[] points, Extent extent) {
    int lowest = Integer.MAX_VALUE;
    int highest = Integer.MIN_VALUE;
    for (int value : points) {
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
    }
    return lowest >= Math.min(extent.min[0], Math.min(extent.min[1], extent.min[2]))
        && highest <= Math.max(extent.max[0], Math.max(extent.max[1], extent.max[2]));
  }
}
