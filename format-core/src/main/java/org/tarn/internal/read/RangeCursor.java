package org.tarn.internal.read;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Selection;
import org.tarn.internal.layout.FrameSet;

/** Reads evenly spaced frames, and touches only the runs that hold one of them. */
public final class RangeCursor implements FrameSource {
  private final FrameIndex index;
  private final Selection selection;
  private final long start;
  private final long stride;
  private final long count;
  private final SetQueue sets;
  private long requested;
  private long delivered;
  private @Nullable DecodedSet current;

  public RangeCursor(
      FrameIndex index,
      SetDecoder decoder,
      long start,
      long stride,
      long count,
      Selection selection) {
    this.index = index;
    this.selection = selection;
    this.start = start;
    this.stride = stride;
    this.count = count;
    this.sets = new SetQueue(decoder, this::nextRequest);
  }

  private @Nullable Request nextRequest() throws IOException {
    if (requested == count) {
      return null;
    }
    long ordinal = start + requested * stride;
    FrameSet set = index.setOf(ordinal);
    long edge = stride > 0 ? set.endFrame() - 1 : set.firstFrame();
    long more = Math.min((edge - ordinal) / stride, count - requested - 1);
    requested += more + 1;
    int from = (int) (ordinal - set.firstFrame());
    int to = (int) (from + more * stride);
    int step = more == 0 ? 1 : (int) Math.abs(stride);
    return new Request(set, selection, Math.min(from, to), Math.max(from, to), step);
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    if (delivered == count) {
      return false;
    }
    long ordinal = start + delivered * stride;
    if (current == null || !current.set().holds(ordinal)) {
      current = null;
      current = Objects.requireNonNull(sets.advance());
    }
    current.fill(ordinal, frame);
    delivered++;
    return true;
  }

  @Override
  public void close() {
    current = null;
    sets.close();
  }
}
