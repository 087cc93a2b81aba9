package org.tarn.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A set of zero-based atom indices.
 *
 * @param ranges sorted ranges that neither overlap nor touch; the constructor makes them so
 */
public record AtomRanges(List<Range> ranges) {
  /** Every atom. */
  public static final AtomRanges ALL = new AtomRanges(List.of(new Range(0, Integer.MAX_VALUE)));

  /**
   * Consecutive atoms.
   *
   * @param start the first atom
   * @param end the atom after the last
   */
  public record Range(int start, int end) {
    /** Checks that the range is not empty. */
    public Range {
      if (start < 0 || end <= start) {
        throw new IllegalArgumentException("no atoms lie from " + start + " up to " + end);
      }
    }
  }

  /** Sorts and merges the ranges. */
  public AtomRanges {
    List<Range> merged = new ArrayList<>();
    for (Range range : ranges.stream().sorted(Comparator.comparingInt(Range::start)).toList()) {
      int last = merged.size() - 1;
      if (last >= 0 && range.start() <= merged.get(last).end()) {
        Range before = merged.get(last);
        merged.set(last, new Range(before.start(), Math.max(before.end(), range.end())));
      } else {
        merged.add(range);
      }
    }
    ranges = List.copyOf(merged);
  }

  /** Returns the atoms whose bits are set. */
  public static AtomRanges of(BitSet atoms) {
    List<Range> ranges = new ArrayList<>();
    for (int start = atoms.nextSetBit(0); start >= 0; ) {
      int end = atoms.nextClearBit(start);
      ranges.add(new Range(start, end));
      start = atoms.nextSetBit(end);
    }
    return new AtomRanges(ranges);
  }

  /** Parses indices and ranges that include both ends, such as {@code 0-1230,1500}. */
  public static AtomRanges parse(String text) {
    List<Range> ranges = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      String[] ends = item.split("-", 2);
      try {
        int first = Integer.parseInt(ends[0].strip());
        ranges.add(new Range(first, Integer.parseInt(ends[ends.length - 1].strip()) + 1));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "'" + item + "' is not an atom index or a rising range such as 0-1230", e);
      }
    }
    return new AtomRanges(ranges);
  }

  /** Returns how many of these atoms a frame of the given size has. */
  public int countBelow(int atomCount) {
    int count = 0;
    for (Range range : ranges) {
      count += Math.max(0, Math.min(range.end(), atomCount) - range.start());
    }
    return count;
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    return ranges.stream()
        .map(r -> r.end() - r.start() == 1 ? "" + r.start() : r.start() + "-" + (r.end() - 1))
        .collect(Collectors.joining(","));
  }
}
