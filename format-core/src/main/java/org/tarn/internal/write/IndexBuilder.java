package org.tarn.internal.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.IndexEntry;
import org.tarn.internal.layout.IndexPage;
import org.tarn.internal.layout.Limits;

/**
 * Builds the index as a counter carries digits: a full row of entries of one level becomes a page,
 * and one entry of the next level. What is left over at the end is the root.
 */
final class IndexBuilder {
  private static final int ENTRIES_PER_PAGE = 128;

  private final BlockOutput out;
  private final List<IndexEntry> root = new ArrayList<>();
  private long frames;

  IndexBuilder(BlockOutput out) {
    this.out = out;
  }

  void add(IndexEntry entry) throws IOException {
    root.add(entry);
    frames += entry.frameCount();
    int rowStart = root.size() - ENTRIES_PER_PAGE;
    if (rowStart < 0 || entry.level() == Limits.INDEX_LEVELS) {
      return;
    }
    List<IndexEntry> row = root.subList(rowStart, root.size());
    if (row.stream().allMatch(other -> other.level() <= entry.level())) {
      frames -= IndexEntry.frameCount(row);
      Extent page =
          Extent.of(out.write(BlockKind.INDEX_PAGE, new IndexPage(frames, row).payload()));
      IndexEntry parent = IndexEntry.ofPage(entry.level() + 1, page, row);
      row.clear();
      add(parent);
    }
  }

  long frames() {
    return frames;
  }

  List<IndexEntry> root() {
    return root;
  }
}
