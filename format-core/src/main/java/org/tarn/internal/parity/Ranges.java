package org.tarn.internal.parity;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A set of a file's bytes. */
public final class Ranges {
  private final TreeMap<Long, Long> ends = new TreeMap<>();

  /** The bytes from {@code start} up to but without {@code end}. */
  record Range(long start, long end) {}

  public void add(long start, long end) {
    if (start >= end) {
      return;
    }
    Map.Entry<Long, Long> before = ends.floorEntry(start);
    long first = before != null && before.getValue() >= start ? before.getKey() : start;
    Map<Long, Long> joined = ends.subMap(first, true, end, true);
    long last = joined.values().stream().reduce(end, Math::max);
    joined.clear();
    ends.put(first, last);
  }

  /** Returns the parts of a range that are in the set, in order. */
  List<Range> within(long start, long end) {
    List<Range> parts = new ArrayList<>();
    if (touches(start, end)) {
      Long first = ends.floorKey(start);
      for (var range : ends.subMap(first == null ? start : first, end).entrySet()) {
        if (range.getValue() > start) {
          parts.add(new Range(Math.max(start, range.getKey()), Math.min(end, range.getValue())));
        }
      }
    }
    return parts;
  }

  public boolean touches(long start, long end) {
    Map.Entry<Long, Long> before = ends.lowerEntry(end);
    return start < end && before != null && before.getValue() > start;
  }

  /** Returns the first byte of a range that is in the set, given that there is one. */
  public long firstWithin(long start, long end) {
    return within(start, end).get(0).start();
  }

  /** Returns the first byte of the file that is not in the set. */
  long firstOutside() {
    return ends.getOrDefault(0L, 0L);
  }

  public Ranges without(Ranges others) {
    Ranges rest = new Ranges();
    for (Range range : within(0, Long.MAX_VALUE)) {
      long start = range.start();
      for (Range other : others.within(range.start(), range.end())) {
        rest.add(start, other.start());
        start = other.end();
      }
      rest.add(start, range.end());
    }
    return rest;
  }
}
