package org.tarn.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.data.Selection;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.TileEntry;
import org.tarn.internal.layout.TiledRun;
import org.tarn.internal.work.Memory;

/**
 * Reads single frames for any number of threads. Each read borrows a lane, which remembers what it
 * has decoded of one set, so there are as many lanes as reads ever ran at once. A jump decodes one
 * run, and no further than its frame.
 */
public final class RandomAccess {
  private final FrameIndex index;
  private final SetDecoder decoder;
  private final List<Lane> idle = new ArrayList<>();

  private static final class Lane {
    final Frame scratch = new Frame();
    @Nullable DecodedSet decoded;
    long lastOrdinal = Long.MIN_VALUE;
  }

  /** What is done with a frame that is only lent. */
  public interface Borrower {
    boolean use(Frame frame);
  }

  public RandomAccess(FrameIndex index, SetDecoder decoder) {
    this.index = index;
    this.decoder = decoder;
  }

  public void read(long ordinal, Selection selection, Frame frame) throws IOException {
    Lane lane = borrow(ordinal);
    try {
      decode(lane, ordinal, selection).fill(ordinal, frame);
    } finally {
      giveBack(lane);
    }
  }

  public boolean lend(long ordinal, Selection selection, Borrower borrower) throws IOException {
    Lane lane = borrow(ordinal);
    try {
      decode(lane, ordinal, selection).fill(ordinal, lane.scratch);
      return borrower.use(lane.scratch);
    } finally {
      giveBack(lane);
    }
  }

  private DecodedSet decode(Lane lane, long ordinal, Selection selection) throws IOException {
    DecodedSet old = lane.decoded;
    boolean inOrder = ordinal == lane.lastOrdinal + 1;
    lane.lastOrdinal = ordinal;
    boolean sameSet = old != null && old.set().holds(ordinal);
    FrameSet set = old != null && sameSet ? old.set() : index.setOf(ordinal);
    int place = (int) (ordinal - set.firstFrame());
    boolean reusable = old != null && sameSet && old.selection().equals(selection);
    if (old != null && reusable && old.includes(place)) {
      return old;
    }
    Request request =
        new Request(set, selection, place, inOrder ? lastAhead(set, selection, place) : place, 1);
    lane.decoded = null;
    if (old != null && reusable && (old.bytes() <= Memory.AHEAD || old.hasRunsFor(request))) {
      old.include(request);
      lane.decoded = old;
    } else {
      if (old != null) {
        old.release();
      }
      lane.decoded = decoder.start(request);
    }
    return lane.decoded;
  }

  /**
   * Returns how far to decode for a reader that goes in order: to the end of the shortest run, as
   * codecs are fastest over many frames, or of the set if other threads can work ahead.
   */
  private int lastAhead(FrameSet set, Selection selection, int place) {
    int last = set.columns().count() - 1;
    if (decoder.workers().threads() == 1) {
      for (TiledRun<TileEntry> tiled : new Request(set, selection, place, place, 1).runs()) {
        List<Integer> frames = tiled.run().frames();
        last = Math.min(last, frames.get(frames.size() - 1));
      }
    }
    return last;
  }

  private synchronized Lane borrow(long ordinal) {
    for (int i = 0; i < idle.size(); i++) {
      DecodedSet decoded = idle.get(i).decoded;
      if (decoded != null && decoded.set().holds(ordinal)) {
        return idle.remove(i);
      }
    }
    return idle.isEmpty() ? new Lane() : idle.remove(0);
  }

  private synchronized void giveBack(Lane lane) {
    idle.add(lane);
  }
}
