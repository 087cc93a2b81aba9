package org.tarn.data;

import java.io.Closeable;
import java.io.IOException;

/** Frames that are read one after another. Not thread-safe. */
public interface FrameSource extends Closeable {
  /**
   * Replaces the contents of a frame with the next one. The arrays of the previous frame may be
   * reused, so copy what must outlive the next call.
   *
   * @return false if there are no more frames
   */
  boolean next(Frame frame) throws IOException;
}
