package org.tarn.formats.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.formats.internal.rescue.FrameStart;

/** One file format. Implementations have no state. */
public interface Format {
  /** Returns the lower-case name that archives record. */
  String name();

  /** Returns the extensions that are written, without a dot; none if the format is only read. */
  List<String> extensions();

  /** Returns whether the format is text, and so may be written through a compressor. */
  default boolean isText() {
    return false;
  }

  /** Returns what matters about the format when it is written. */
  default Set<Trait> traits() {
    return Set.of();
  }

  /** Returns whether the reader takes a file's bytes frame by frame, as a recipe needs. */
  default boolean isRestorable() {
    return true;
  }

  /** Returns whether a file that starts with these bytes, at most 64 KiB, has this format. */
  boolean recognises(byte[] head);

  /**
   * Returns what is wrong with a frame if version 1.0 stored it from a source that it misread. Such
   * a frame is right again once it has been written in this format and read back.
   */
  default Optional<String> misreading(Metadata.Source source, Frame frame) {
    return Optional.empty();
  }

  /** Returns how a frame starts, if frames can be found and read without the file's beginning. */
  default Optional<FrameStart> frameStart() {
    return Optional.empty();
  }

  /**
   * Starts reading. The source throws {@link java.io.EOFException} where the file ends inside a
   * frame. It need not set ordinals or close the input.
   */
  FrameSource read(ReadContext context) throws IOException;

  /** Starts writing. */
  FrameSink write(WriteContext context) throws IOException;
}
