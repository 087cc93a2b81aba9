package org.tarn.formats.internal.rescue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.tarn.formats.internal.ByteInput;

/** How the frames of a binary format begin. */
public interface FrameStart {
  /** Returns the start of frames that all begin with the same bytes. */
  static FrameStart of(byte[] signature) {
    return new FrameStart() {
      @Override
      public int length() {
        return signature.length;
      }

      @Override
      public boolean isAt(byte[] bytes, int index, long offset) {
        return bytes[index] == signature[0]
            && Arrays.equals(
                bytes, index, index + signature.length, signature, 0, signature.length);
      }
    };
  }

  /** Returns how many bytes {@link #isAt} looks at; no frame is shorter. */
  int length();

  /**
   * Returns whether a frame seems to start at an index of some bytes.
   *
   * @param offset where that index lies in the file
   */
  boolean isAt(byte[] bytes, int index, long offset);

  /** Takes note of a good frame's bytes, and of the offset after them. */
  default void learn(ByteBuffer frame, long end) {}

  /** Moves an input to the next start and returns true, or to its end and returns false. */
  default boolean seekIn(ByteInput in) throws IOException {
    while (true) {
      byte[] window = in.peek(ByteInput.WINDOW);
      int places = window.length - length() + 1;
      for (int index = 0; index < places; index++) {
        if (isAt(window, index, in.position() + index)) {
          in.discard(index);
          return true;
        }
      }
      if (window.length < ByteInput.WINDOW) {
        in.discard(window.length);
        return false;
      }
      in.discard(places);
    }
  }
}
