package org.tarn.formats.internal.xtc;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the groups that {@link GroupDecoder} describes. The format leaves the grouping and the
 * levels to the writer. This one chooses as GROMACS does, so that its files come back unchanged.
 * Recipes depend on these choices, so they are frozen:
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
  record Layout(Extent extent, int firstLevel) {
    /** Adds the fields between the precision and the payload. */
    void putInto(ByteBuffer header, int payloadLength, boolean wide) {
      for (int[] corner : new int[][] {extent.min, extent.max}) {
        header.putInt(corner[0]).putInt(corner[1]).putInt(corner[2]);
      }
      header.putInt(firstLevel);
      if (wide) {
        header.putLong(payloadLength);
      } else {
        header.putInt(payloadLength);
      }
    }
  }

  /** Takes the groups as they are chosen. */
  interface Groups {
    /** The anchor is an index into the points, and {@code count} of the offsets are used. */
    void add(int anchor, int header, int headerBits, int[] offsets, int count, int level);
  }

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
    sink.clear();
    choose(
        points,
        layout.firstLevel(),
        (anchor, header, headerBits, offsets, count, level) -> {
          sink.reserveGroup();
          layout.extent().write(sink, points, anchor);
          sink.put(header, headerBits);
          for (int i = 0; i < count; i += 3) {
            Levels.code(level).write(sink, offsets[i], offsets[i + 1], offsets[i + 2]);
          }
        });
  }

  static void choose(int[] points, int firstLevel, Groups groups) {
    int level = firstLevel;
    int top = Math.min(Levels.EMPTY, level + BAND);
    int topReach = Levels.reach(top);
    int[] offsets = new int[3 * MAX_FOLLOWERS];
    int statedCount = -1;
    int last = 0;
    for (int at = 0; at < points.length; ) {
      // Conditions on the data are close to random, so they are masks and not branches.
      int rises = isLess(level, top) & isLess(0, at) & isNear(points, at, last, topReach);
      int falls = isLess(top - BAND, level) & ~rises;
      int reach = Levels.reach(level);
      int radius = Levels.reach(level - 1);

      // The stored order of a group is its atoms 1, 0, 2, 3 and so on.
      int limit = Math.min(points.length, at + 3 * MAX_FOLLOWERS + 3);
      int count = 0;
      last = at;
      for (int from = at + 3, to = at, next = from; next < limit; next += 3, from = to, to = next) {
        int x = points[to] - points[from];
        int y = points[to + 1] - points[from + 1];
        int z = points[to + 2] - points[from + 2];
        if (isWithin(x, y, z, reach) == 0) {
          break;
        }
        // The squares wrap at 32 bits, as in GROMACS. Either outcome gives a valid payload.
        falls &= isLess(x * x + y * y + z * z, radius * radius);
        offsets[count++] = x + reach;
        offsets[count++] = y + reach;
        offsets[count++] = z + reach;
        last = to;
      }
      int hasFollowers = isLess(0, count);
      int change = (falls & hasFollowers) - rises;

      int flagged = isLess(0, Math.abs(count - statedCount) + Math.abs(change));
      int header = (32 + count + change + 1) & flagged;
      groups.add(at + (3 & hasFollowers), header, 1 + (5 & flagged), offsets, count, level);
      statedCount = count;
      at += count + 3;
      level += change;
    }
  }

  private static int isNear(int[] points, int first, int second, int reach) {
    return isWithin(
        points[first] - points[second],
        points[first + 1] - points[second + 1],
        points[first + 2] - points[second + 2],
        reach);
  }

  /** Returns all ones if no offset comes up to the reach, and otherwise 0. */
  private static int isWithin(int x, int y, int z, int reach) {
    return ((Math.abs(x) - reach) & (Math.abs(y) - reach) & (Math.abs(z) - reach)) >> 31;
  }

  /** Returns all ones if a is less than b, and otherwise 0. */
  private static int isLess(int a, int b) {
    return (int) (((long) a - b) >> 63);
  }
}
