package org.tarn.formats.xtc;

import org.jspecify.annotations.Nullable;

/**
 * Writes the groups that {@link GroupDecoder} describes. The format leaves the grouping and the
 * levels to the writer. This one chooses as GROMACS does, so that its files come back unchanged:
 *
 * <ul>
 *   <li>The first level is the lowest whose edge covers the shortest taxicab distance between
 *       neighbours, and the level stays within a band of eight above that.
 *   <li>A group takes as many followers as lie within reach, up to eight.
 *   <li>The level rises if the group's first atom was within the top level's reach of the atom
 *       stored before. Otherwise it falls if all offsets lie in the lower level's inner sphere.
 * </ul>
 */
final class GroupEncoder {
  private static final int MAX_FOLLOWERS = 8;
  private static final int BAND = 8;

  /** What a frame's header says about its payload. */
  record Layout(Extent extent, int firstLevel) {}

  private GroupEncoder() {}

  /** Returns the layout for some atoms, or null if they lie too far apart. */
  static @Nullable Layout survey(int[] points) {
    int minX = points[0];
    int minY = points[1];
    int minZ = points[2];
    int maxX = minX;
    int maxY = minY;
    int maxZ = minZ;
    int closest = Integer.MAX_VALUE;
    for (int at = 3; at < points.length; at += 3) {
      int x = points[at];
      int y = points[at + 1];
      int z = points[at + 2];
      minX = Math.min(minX, x);
      minY = Math.min(minY, y);
      minZ = Math.min(minZ, z);
      maxX = Math.max(maxX, x);
      maxY = Math.max(maxY, y);
      maxZ = Math.max(maxZ, z);
      int distance =
          Math.abs(x - points[at - 3])
              + Math.abs(y - points[at - 2])
              + Math.abs(z - points[at - 1]);
      closest = Math.min(closest, distance);
    }
    int[] min = {minX, minY, minZ};
    int[] max = {maxX, maxY, maxZ};
    return Extent.isValid(min, max)
        ? new Layout(new Extent(min, max), Levels.covering(closest))
        : null;
  }

  static void encode(int[] points, Layout layout, BitSink sink) {
    int level = layout.firstLevel();
    int top = Math.min(Levels.EMPTY, level + BAND);
    int topReach = Levels.reach(top);
    int statedFollowers = -1;
    int last = 0;
    sink.clear();
    for (int at = 0; at < points.length; ) {
      int followers = countFollowers(points, at, Levels.reach(level));
      int change = 0;
      if (level < top && at > 0 && gap(points, at, last) < topReach) {
        change = 1;
      } else if (level > top - BAND && followers > 0) {
        change = fitsSphere(points, at, followers, Levels.reach(level - 1)) ? -1 : 0;
      }

      sink.reserveGroup();
      last = followers == 0 ? at : at + 3;
      layout.extent().write(sink, points, last);
      int difference = (followers - statedFollowers) | change;
      int flagged = (difference | -difference) >> 31;
      sink.put((32 + 3 * followers + change + 1) & flagged, 1 + (5 & flagged));
      statedFollowers = followers;

      int groupEnd = at + 3 * followers + 3;
      if (followers > 0) {
        TripleCode cube = Levels.code(level);
        int reach = Levels.reach(level);
        for (int atom = at, next = at + 6; atom < groupEnd; atom = next, next += 3) {
          cube.write(
              sink,
              points[atom] - points[last] + reach,
              points[atom + 1] - points[last + 1] + reach,
              points[atom + 2] - points[last + 2] + reach);
          last = atom;
        }
      }
      at = groupEnd;
      level += change;
    }
  }

  /** Follows the stored order of a group that starts at an index: atoms 1, 0, 2, 3 and so on. */
  private static int countFollowers(int[] points, int at, int reach) {
    int limit = Math.min(points.length, at + 3 * MAX_FOLLOWERS + 3);
    if (at + 3 >= limit || gap(points, at, at + 3) >= reach) {
      return 0;
    }
    int followers = 1;
    for (int from = at, to = at + 6; to < limit && gap(points, from, to) < reach; to += 3) {
      followers++;
      from = to;
    }
    return followers;
  }

  /** The squares wrap at 32 bits, as they do in GROMACS. Either outcome gives a valid payload. */
  private static boolean fitsSphere(int[] points, int at, int followers, int radius) {
    int from = at + 3;
    for (int i = 0, to = at; i < followers; i++, from = to, to = at + 3 * i + 3) {
      int x = points[to] - points[from];
      int y = points[to + 1] - points[from + 1];
      int z = points[to + 2] - points[from + 2];
      if (x * x + y * y + z * z >= radius * radius) {
        return false;
      }
    }
    return true;
  }

  /** Returns the largest distance between two atoms along an axis. */
  private static int gap(int[] points, int first, int second) {
    int x = Math.abs(points[first] - points[second]);
    int y = Math.abs(points[first + 1] - points[second + 1]);
    int z = Math.abs(points[first + 2] - points[second + 2]);
    return larger(x, larger(y, z));
  }

  /** As {@link Math#max} for numbers that are not negative, but never compiled to a branch. */
  private static int larger(int a, int b) {
    int difference = a - b;
    return a - (difference & (difference >> 31));
  }
}
