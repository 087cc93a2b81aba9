package org.tarn.conformance.internal.writer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.tarn.data.Frame;

/** The root of the index, the pages under it, and the closing that holds it. */
final class Index {
  private record Entry(int level, Blocks.Place place, List<Frame> frames) {}

  private record Attached(String name, long size, long offset) {}

  private final Blocks blocks;
  private final Lies lies;
  private final List<Entry> root = new ArrayList<>();
  private final List<Attached> attachments = new ArrayList<>();
  final Set<Integer> essentialKinds = new TreeSet<>();
  Blocks.Place metadata = new Blocks.Place(0, 0);
  long topologyOffset;
  private int lastFooter;

  Index(Blocks blocks, Lies lies) {
    this.blocks = blocks;
    this.lies = lies;
  }

  void addSet(Blocks.Place table, List<Frame> frames) {
    root.add(new Entry(0, table, frames));
  }

  void addAttachment(String name, long size, long offset) {
    attachments.add(new Attached(name, size, offset));
  }

  /** Writes a page of the root's last entries, and returns a step that puts it in their place. */
  Runnable page(int count) {
    List<Entry> entries = root.subList(root.size() - count, root.size());
    long before = root.stream().limit(root.size() - count).mapToLong(e -> e.frames().size()).sum();
    Fields page = new Fields(lies, "page").varint("first_frame", before);
    Entry parent =
        new Entry(
            1 + entries.stream().mapToInt(Entry::level).max().orElse(0),
            blocks.write("page", withEntries(page, entries)),
            entries.stream().flatMap(e -> e.frames().stream()).toList());
    return () -> {
      entries.clear();
      root.add(parent);
    };
  }

  void reverse() {
    Collections.reverse(root);
  }

  void forgetLast() {
    root.remove(root.size() - 1);
  }

  long contents() {
    Fields out = new Fields(lies, "contents").varint("essential_count", essentialKinds.size());
    essentialKinds.forEach(kind -> out.fixed("essential_kind", 1, kind));
    out.varint("metadata_offset", metadata.offset())
        .varint("metadata_length", metadata.storedLength());
    out.varint("topology_offset", topologyOffset).varint("attachment_count", attachments.size());
    for (Attached file : attachments) {
      out.string("attachment.name", file.name()).varint("attachment.size", file.size());
      out.varint("attachment.offset", file.offset());
    }
    return blocks.write("contents", withEntries(out, root)).offset();
  }

  void footer(long contentsOffset) {
    byte[] hash = Blocks.sha256(Arrays.copyOfRange(blocks.toBytes(), lastFooter, blocks.size()));
    lastFooter = blocks.size();
    Fields footer = new Fields(lies, "footer").fixed("contents_offset", 8, contentsOffset);
    blocks.write(
        "footer", footer.bytes("sha256", hash).bytes("signature", Blocks.SIGNATURE).toBytes());
  }

  private static byte[] withEntries(Fields out, List<Entry> entries) {
    out.varint("entry_count", entries.size());
    for (Entry entry : entries) {
      long[] steps =
          entry.frames().stream().flatMapToLong(f -> f.step().stream()).sorted().toArray();
      double[] times =
          entry.frames().stream()
              .flatMapToDouble(f -> f.time().stream())
              .filter(t -> !Double.isNaN(t))
              .sorted()
              .toArray();
      out.fixed("entry.level", 1, entry.level()).varint("entry.offset", entry.place().offset());
      out.varint("entry.stored_length", entry.place().storedLength());
      out.varint("entry.frame_count", entry.frames().size());
      out.fixed("entry.flags", 1, (steps.length > 0 ? 1 : 0) | (times.length > 0 ? 2 : 0));
      if (steps.length > 0) {
        out.svarint("entry.min_step", steps[0]).svarint("entry.max_step", steps[steps.length - 1]);
      }
      if (times.length > 0) {
        out.f64("entry.min_time", times[0]).f64("entry.max_time", times[times.length - 1]);
      }
    }
    return out.toBytes();
  }
}
