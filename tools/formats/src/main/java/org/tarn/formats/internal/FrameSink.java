package org.tarn.formats.internal;

import java.io.IOException;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;

/** Turns frames into the bytes of one format. */
public interface FrameSink extends AutoCloseable {
  /** Writes a frame, and keeps none of its arrays. */
  void write(Frame frame) throws IOException;

  /**
   * Returns whether the next frame can have this cell as it lies, though its a is not along x.
   * Asked only where all sources have the format that is written.
   */
  default boolean holdsOrientation(UnitCell cell) {
    return true;
  }

  /** Writes what follows the last frame. Not called after a failure. */
  default void finish() throws IOException {}

  /** Releases threads. The output is closed by the caller. */
  @Override
  default void close() {}
}
