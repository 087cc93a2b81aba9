package org.tarn.internal.read;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Bounds;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.IndexEntry;
import org.tarn.internal.layout.IndexPage;

/** Finds frame sets through the index tree, reading its pages as they are needed. Thread-safe. */
public final class FrameIndex {
  private static final int CACHED_ENTRIES = 1 << 16;

  private final BlockInput input;
  private final long end;
  private final Node root;
  private final Map<Place, Node> pages = new LinkedHashMap<>(16, 0.75f, true);
  private int cachedEntries;

  /** An entry with the ordinal of its first frame. */
  public record Place(long firstFrame, IndexEntry entry) {}

  /** Told of frame sets in order. Returns false to stop. */
  public interface SetVisitor {
    boolean visit(Place place) throws IOException;
  }

  private static final class Node {
    final List<IndexEntry> entries;
    final long[] firstFrames;

    Node(long firstFrame, List<IndexEntry> entries) {
      this.entries = entries;
      firstFrames = new long[entries.size() + 1];
      firstFrames[0] = firstFrame;
      for (int i = 0; i < entries.size(); i++) {
        firstFrames[i + 1] = firstFrames[i] + entries.get(i).frameCount();
      }
    }

    Place place(int index) {
      return new Place(firstFrames[index], entries.get(index));
    }
  }

  /** Creates the index of frame sets that all lie before an offset. */
  public FrameIndex(BlockInput input, List<IndexEntry> rootEntries, long end) {
    this.input = input;
    this.end = end;
    this.root = new Node(0, rootEntries);
  }

  public long frameCount() {
    return root.firstFrames[root.entries.size()];
  }

  public Bounds bounds() {
    return IndexEntry.bounds(root.entries);
  }

  /** Returns the number of frame sets if all pages are as full as the first, as Tarn's are. */
  public long likelySetCount() throws IOException {
    int pageSize = 0;
    long sets = 0;
    for (int i = 0; i < root.entries.size(); i++) {
      IndexEntry entry = root.entries.get(i);
      if (entry.level() > 0 && pageSize == 0) {
        pageSize = page(root.place(i)).entries.size();
      }
      sets += Math.min(entry.frameCount(), (long) Math.pow(pageSize, entry.level()));
    }
    return sets;
  }

  public FrameSet setOf(long ordinal) throws IOException {
    for (Node node = root; ; ) {
      int found = Arrays.binarySearch(node.firstFrames, ordinal);
      Place place = node.place(found >= 0 ? found : -found - 2);
      if (place.entry().level() == 0) {
        return read(place);
      }
      node = page(place);
    }
  }

  public FrameSet read(Place place) throws IOException {
    Block block = input.block(place.entry().extent(), BlockKind.FRAME_TABLE);
    FrameSet set = FrameSet.read(block);
    if (set.firstFrame() != place.firstFrame()
        || set.columns().count() != place.entry().frameCount()) {
      throw block.corrupt("holds other frames than the index says");
    }
    if (set.end() > end) {
      throw block.corrupt("lists tiles past the end of the file");
    }
    return set;
  }

  /** Visits the frame sets whose bounds, and whose pages' bounds, are wanted. */
  public void visit(Predicate<Bounds> wanted, SetVisitor visitor) throws IOException {
    visit(root, wanted, visitor);
  }

  private boolean visit(Node node, Predicate<Bounds> wanted, SetVisitor visitor)
      throws IOException {
    boolean more = true;
    for (int i = 0; more && i < node.entries.size(); i++) {
      Place place = node.place(i);
      if (wanted.test(place.entry().bounds())) {
        more =
            place.entry().level() == 0 ? visitor.visit(place) : visit(page(place), wanted, visitor);
      }
    }
    return more;
  }

  private synchronized Node page(Place place) throws IOException {
    Node node = pages.get(place);
    if (node == null) {
      node = readPage(place);
      cachedEntries += node.entries.size();
      for (var oldest = pages.values().iterator();
          cachedEntries > CACHED_ENTRIES && oldest.hasNext(); ) {
        cachedEntries -= oldest.next().entries.size();
        oldest.remove();
      }
      pages.put(place, node);
    }
    return node;
  }

  private Node readPage(Place place) throws IOException {
    IndexEntry entry = place.entry();
    Block block = input.block(entry.extent(), BlockKind.INDEX_PAGE);
    IndexPage page = IndexPage.read(block);
    if (page.firstFrame() != place.firstFrame()
        || !IndexEntry.ofPage(entry.level(), entry.extent(), page.entries()).equals(entry)
        || page.entries().stream().anyMatch(child -> child.level() >= entry.level())) {
      throw block.corrupt("does not agree with the entry that names it");
    }
    return new Node(page.firstFrame(), page.entries());
  }
}
