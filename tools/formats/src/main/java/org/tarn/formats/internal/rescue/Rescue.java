package org.tarn.formats.internal.rescue;

import java.io.IOException;
import java.util.Optional;
import org.tarn.data.FrameSource;

/** Finds where frames start in a damaged file. It holds the bytes of one frame, to go back in. */
public interface Rescue {
  /** A reader that can be asked for the next frame again after a failure. */
  interface Reader extends FrameSource {
    /** Returns what moves this reader past damage. Called at most once, before the first frame. */
    Rescue rescue();
  }

  /** Notes that a frame is about to be read here. */
  void mark();

  /** Returns why damage seems to reach into the frame that was just read without an error. */
  Optional<String> doubt() throws IOException;

  /** Moves to the first place after the mark where a frame may start; false if there is none. */
  boolean seek() throws IOException;

  /** Returns the place of the mark, or after a failed {@link #seek} that of the file's end. */
  long place();

  /** Returns words for what lies from one place up to another, such as "lines 27 to 38". */
  String stretch(long from, long to);
}
