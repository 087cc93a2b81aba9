package org.tarn.internal.layout;

import java.util.ArrayList;
import java.util.List;
import org.tarn.io.CorruptException;

/** A frame set, at level 0, or a page of entries of lower levels. */
public record IndexEntry(int level, Extent extent, long frameCount, Bounds bounds) {
  public static IndexEntry ofSet(Extent table, FrameColumns columns) {
    Bounds bounds = Bounds.NONE;
    for (FrameHeader frame : columns.frames()) {
      bounds = bounds.union(Bounds.of(frame));
    }
    return new IndexEntry(0, table, columns.count(), bounds);
  }

  public static IndexEntry ofPage(int level, Extent page, List<IndexEntry> entries) {
    return new IndexEntry(level, page, frameCount(entries), bounds(entries));
  }

  public static long frameCount(List<IndexEntry> entries) {
    return entries.stream().mapToLong(IndexEntry::frameCount).sum();
  }

  public static Bounds bounds(List<IndexEntry> entries) {
    return entries.stream().map(IndexEntry::bounds).reduce(Bounds.NONE, Bounds::union);
  }

  static void writeAll(FieldWriter out, List<IndexEntry> entries) {
    out.varint(entries.size());
    for (IndexEntry entry : entries) {
      entry.bounds.write(out.u8(entry.level).extent(entry.extent).varint(entry.frameCount));
    }
  }

  static List<IndexEntry> readAll(FieldReader in, int least) throws CorruptException {
    List<IndexEntry> entries = new ArrayList<>();
    long room = Long.MAX_VALUE;
    for (int left = in.count("entry_count", least, Limits.INDEX_ENTRIES); left > 0; left--) {
      int level = in.u8("level", Limits.INDEX_LEVELS);
      Extent extent = in.earlierExtent();
      long frames = in.varint("entry frame_count", 1, room);
      entries.add(new IndexEntry(level, extent, frames, Bounds.read(in)));
      room -= frames;
    }
    return entries;
  }
}
