package org.tarn.formats.internal.xtc;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Frame;
import org.tarn.formats.internal.GromacsFields;
import org.tarn.formats.internal.WriteContext;

/** A frame on its way out: filled by the caller, encoded on any thread, then written in order. */
final class OutgoingFrame implements Runnable {
  private static final byte[] PADDING = new byte[3];

  private final WriteContext context;

  /** Room for the longest header, or for a whole frame of plain floats. */
  private final ByteBuffer header = ByteBuffer.allocate(56 + 12 * XtcFormat.MAX_PLAIN_ATOMS);

  private final BitSink payload = new BitSink();
  private long ordinal;
  private int magic;
  private boolean packed;
  private int[] points = {};
  private GroupEncoder.@Nullable Layout layout;

  OutgoingFrame(WriteContext context) {
    this.context = context;
  }

  void start(Frame frame, int frameMagic) {
    ordinal = context.frame();
    magic = frameMagic;
    header.clear().putInt(magic).putInt(frame.atomCount());
    header.putInt(GromacsFields.step(frame, context));
    header.putFloat((float) GromacsFields.time(frame, context, true));
    for (double component : GromacsFields.box(frame, context)) {
      header.putFloat((float) component);
    }
    header.putInt(frame.atomCount());
  }

  void setPlain(float[] positions) {
    packed = false;
    for (float value : positions) {
      header.putFloat(value);
    }
  }

  /** Returns the array that the caller fills with the points. */
  int[] setPacked(int count, float precision) {
    packed = true;
    header.putFloat(precision);
    if (points.length != count) {
      points = new int[count];
    }
    return points;
  }

  @Override
  public void run() {
    layout = packed ? Payloads.FASTEST.encode(points, payload) : null;
  }

  void write() throws IOException {
    if (packed) {
      finishHeader();
    }
    context.out().write(header.array(), 0, header.position());
    if (packed) {
      context.out().write(payload.bytes(), 0, payload.length());
      context.out().write(PADDING, 0, -payload.length() & 3);
    }
  }

  private void finishHeader() throws IOException {
    if (layout == null) {
      throw context.refusal(ordinal, "the atoms lie further apart than XTC can hold");
    }
    layout.putInto(header, payload.length(), magic == XtcFormat.LONG_MAGIC);
  }
}
