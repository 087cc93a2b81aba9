package org.tarn.formats.internal.xtc;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Values;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.WriteContext;

/** Writes XTC frames, and with several threads encodes them behind the caller. */
final class XtcWriter implements FrameSink {
  /** With more atoms, the payload might not fit one array. */
  private static final int MAX_ATOMS = 170_000_000;

  private final WriteContext context;
  private final BatchQueue<OutgoingFrame> queue;
  private final XtcPositions positions;
  private final int magic;
  private @Nullable Batch<OutgoingFrame> filling;
  private boolean empty = true;

  XtcWriter(WriteContext context) {
    this.context = context;
    queue = new BatchQueue<>(context.options().threads());
    positions = new XtcPositions(context);
    String stated = context.sourceProperties().get(XtcFormat.MAGIC_PROPERTY);
    boolean isLong = Integer.toString(XtcFormat.LONG_MAGIC).equals(stated);
    magic = isLong ? XtcFormat.LONG_MAGIC : XtcFormat.MAGIC;
  }

  @Override
  public void write(Frame frame) throws IOException {
    context.dropChannelsExcept(frame, Channel.POSITIONS::equals);
    Values values = context.vectors(frame, Channel.POSITIONS);
    if (values == null) {
      context.cannotCarry("frames without positions, which are left out");
      return;
    }
    context.requireFixedAtomCount(frame);
    if (frame.atomCount() > MAX_ATOMS) {
      throw context.refusal("XTC is written with at most " + MAX_ATOMS + " atoms");
    }
    Batch<OutgoingFrame> batch = filling == null ? queue.emptyBatch() : filling;
    OutgoingFrame outgoing = batch.spare(() -> new OutgoingFrame(context));
    outgoing.start(frame, magic);
    positions.copy(values, outgoing);
    batch.add(frame.atomCount());
    empty = false;
    filling = batch;
    if (queue.isReady(batch)) {
      queue.submit(batch);
      filling = null;
      while (!queue.hasRoom()) {
        writeOldest();
      }
    }
  }

  private void writeOldest() throws IOException {
    Batch<OutgoingFrame> batch = queue.take();
    for (int i = 0; i < batch.size(); i++) {
      batch.get(i).write();
    }
    queue.recycle(batch);
  }

  @Override
  public void finish() throws IOException {
    if (empty) {
      throw context.nothingToWrite();
    }
    if (filling != null) {
      queue.submit(filling);
    }
    while (!queue.isEmpty()) {
      writeOldest();
    }
  }

  @Override
  public void close() {
    queue.close();
  }
}
