package org.tarn.formats;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.tarn.data.Frame;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.Misreadings;
import org.tarn.formats.internal.WriteContext;

/** Writes frames in an {@link OutputFormat}, in that format's units. Not thread-safe. */
public final class TrajectoryWriter implements Closeable {
  private final FrameSink sink;
  private final WriteContext context;
  private boolean failed;
  private boolean closed;

  TrajectoryWriter(FrameSink sink, WriteContext context) {
    this.sink = sink;
    this.context = context;
  }

  /**
   * Writes a frame. The caller may reuse the frame and its arrays at once.
   *
   * @throws FormatException if the format cannot hold this frame or, with several threads, one
   *     before it. The output is then incomplete.
   */
  public void write(Frame frame) throws IOException {
    if (closed || failed) {
      throw new IllegalStateException("the writer is closed or has failed");
    }
    failed = true;
    if (context.frame() == 0) {
      Misreadings.ofUnits(context.options().metadata(), frame).ifPresent(context::warn);
    }
    if (context.frame() < Misreadings.FRAMES_CHECKED && !context.hasOnlyOwnSources()) {
      Misreadings.of(context.options().metadata(), frame).forEach(context::warn);
    }
    sink.write(frame);
    context.countFrame();
    failed = false;
  }

  /** Returns what the format could not carry, as sentences. The list is complete after closing. */
  public List<String> warnings() {
    return context.warnings();
  }

  /** Writes the frames that are still in work and closes the output. */
  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (OutputStream out = context.out();
        sink) {
      if (!failed) {
        sink.finish();
        out.flush();
      }
    }
  }
}
