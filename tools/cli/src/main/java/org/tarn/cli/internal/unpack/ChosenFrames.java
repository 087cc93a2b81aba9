package org.tarn.cli.internal.unpack;

import org.tarn.cli.internal.io.Terminal;
import org.tarn.data.FrameSource;
import org.tarn.formats.ExportOptions;

/** The frames of an {@link Excerpt}. */
interface ChosenFrames extends FrameSource {
  /** Returns what a writer needs beyond the frames. */
  ExportOptions exportOptions();

  /** Returns the number of frames, or 0 if it is not known. */
  long total();

  /** Returns how many frames have passed. */
  long done();

  /** Returns a few words on what the archive has, for when nothing was chosen. */
  String extent();

  /** Warns of an unfinished archive, and returns whether wanted frames may be missing. */
  boolean report(Terminal terminal);
}
