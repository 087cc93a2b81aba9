package org.tarn.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.data.Selection;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.read.SetDecoder.Request;

/**
 * Reads single frames for any number of threads. Each read borrows a lane, which remembers one
 * decoded set, so there are as many lanes as reads ever ran at once.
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
    if (old != null && old.offers(ordinal, selection)) {
      return old;
    }
    boolean sameSet = old != null && old.set().holds(ordinal);
    FrameSet set = old != null && sameSet ? old.set() : index.setOf(ordinal);
    lane.decoded = null;
    if (old != null) {
      old.release();
    }
    // A jump decodes no further than its frame; a reader that stays gets the whole set.
    int place = (int) (ordinal - set.firstFrame());
    Request request =
        sameSet || inOrder
            ? Request.whole(set, selection)
            : new Request(set, selection, place, place);
    lane.decoded = decoder.start(request);
    return lane.decoded;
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
