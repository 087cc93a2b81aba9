package org.tarn.papers.hrtc;

import java.util.Arrays;

/**
 * Turns segments from the order in which they end into the order in which the decoder expects them:
 * by first frame, then by series. That order makes an index per segment unnecessary.
 *
 * <p>The expected queue holds one frame per series, and lists the series that are due one frame at
 * a time. The known queue is a linked list per series. Neither needs a heap.
 */
final class SegmentQueues {
  private static final int NONE = -1;
  private static final int NEXT = 0;
  private static final int DURATION = 1;
  private static final int RISE = 2;
  private static final int NODE_INTS = 3;

  private final ChunkEncoder output;
  private final int lastFrame;

  private final int[] expected;
  private final int[] due;
  private int dueFrame = -1;
  private int dueCount;
  private int dueTaken;

  private final int[] oldestKnown;
  private final int[] newestKnown;
  private int[] nodes = new int[256 * NODE_INTS];
  private int used;
  private int free = NONE;

  SegmentQueues(int series, int frames, ChunkEncoder output) {
    this.output = output;
    lastFrame = frames - 1;
    expected = new int[series];
    due = new int[series];
    oldestKnown = new int[series];
    newestKnown = new int[series];
    Arrays.fill(oldestKnown, NONE);
  }

  /** Adds the next segment of a series to the known queue. */
  void add(int series, int duration, int rise) {
    int node = allocate();
    nodes[node + NEXT] = NONE;
    nodes[node + DURATION] = duration;
    nodes[node + RISE] = rise;
    if (oldestKnown[series] == NONE) {
      oldestKnown[series] = node;
    } else {
      nodes[newestKnown[series] + NEXT] = node;
    }
    newestKnown[series] = node;
  }

  /** Passes on segments for as long as the one expected next is known. */
  void drain() {
    while (true) {
      for (; dueTaken < dueCount; dueTaken++) {
        if (!passOn(due[dueTaken])) {
          return;
        }
      }
      if (dueFrame + 1 >= lastFrame) {
        return;
      }
      listDue(++dueFrame);
    }
  }

  private void listDue(int frame) {
    int count = 0;
    for (int series = 0; series < expected.length; series++) {
      due[count] = series;
      // No series is expected before the frame, so this adds 1 for those expected at it.
      count += (expected[series] - frame - 1) >>> 31;
    }
    dueCount = count;
    dueTaken = 0;
  }

  private boolean passOn(int series) {
    int node = oldestKnown[series];
    if (node == NONE) {
      return false;
    }
    output.add(nodes[node + DURATION], nodes[node + RISE]);
    expected[series] += nodes[node + DURATION];
    oldestKnown[series] = nodes[node + NEXT];
    nodes[node + NEXT] = free;
    free = node;
    return true;
  }

  private int allocate() {
    if (free != NONE) {
      int node = free;
      free = nodes[node + NEXT];
      return node;
    }
    if (used == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * used);
    }
    used += NODE_INTS;
    return used - NODE_INTS;
  }
}
