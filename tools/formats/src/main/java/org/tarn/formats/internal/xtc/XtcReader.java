package org.tarn.formats.internal.xtc;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.recipe.infer.FrameEnd;
import org.tarn.formats.internal.rescue.BinaryRescue;
import org.tarn.formats.internal.rescue.Rescue;

/** Reads XTC frames, and with several threads decodes ahead of the caller. */
final class XtcReader implements Rescue.Reader {
  private final ReadContext context;
  private final BatchQueue<IncomingFrame> queue;
  private Batch<IncomingFrame> current = new Batch<>();
  private int delivered;
  private long loaded;
  private boolean ended;
  private FrameEnd frameEnd = FrameEnd.ofBinary(0);

  /** Waits until the frames before it have been delivered. */
  private @Nullable IOException fault;

  XtcReader(ReadContext context) throws IOException {
    this.context = context;
    if (ByteBuffer.wrap(context.in().peek(Integer.BYTES)).getInt() == XtcFormat.LONG_MAGIC) {
      context.properties().put(XtcFormat.MAGIC_PROPERTY, Integer.toString(XtcFormat.LONG_MAGIC));
    }
    // Skipping goes back in the frame that failed, so nothing may be read ahead of it.
    queue = new BatchQueue<>(context.options().skipsDamage() ? 1 : context.options().threads());
    context.setFrameEnd(() -> frameEnd);
  }

  @Override
  public Rescue rescue() {
    return new BinaryRescue(context, new XtcStart(), false);
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    if (context.options().skipsDamage()) {
      delivered = current.size();
      loaded = context.frame();
      ended = false;
      fault = null;
    }
    while (delivered == current.size()) {
      if (ended && queue.isEmpty()) {
        if (fault != null) {
          throw fault;
        }
        return false;
      }
      queue.recycle(current);
      while (!ended && queue.hasRoom()) {
        queue.submit(loadBatch());
      }
      current = queue.take();
      delivered = 0;
    }
    frameEnd = current.get(delivered).deliver(frame);
    delivered++;
    return true;
  }

  private Batch<IncomingFrame> loadBatch() {
    Batch<IncomingFrame> batch = queue.emptyBatch();
    try {
      while (!ended && !queue.isReady(batch)) {
        ended = context.in().atEnd();
        if (!ended) {
          batch.add(batch.spare(() -> new IncomingFrame(context)).load(loaded++));
        }
      }
    } catch (IOException e) {
      ended = true;
      fault = e;
    }
    return batch;
  }

  @Override
  public void close() {
    queue.close();
  }
}
